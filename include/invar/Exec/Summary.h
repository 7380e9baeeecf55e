// What a call does, where its body is not run. A summary starts as "anything".

#ifndef INVAR_EXEC_SUMMARY_H
#define INVAR_EXEC_SUMMARY_H

#include "invar/Exec/State.h"

namespace invar {

class Machine;
struct HelperContract;

/// Why the model allows more than the program can do. A failure that depends on
/// one is undecided, not violated.
struct Approximation {
  /// Completes "cannot decide, because ...".
  std::string Because;
};

/// Empty where the program, or the rule, really allows every value.
using Inexactness = std::optional<Approximation>;

/// For the IR, which spells "exact" as an empty reason.
inline Inexactness inexactIf(const std::string &Because) {
  return Because.empty() ? Inexactness() : Approximation{Because};
}

struct Summary {
  /// What is known of the callee. The machine treats all kinds alike.
  enum class Source : std::uint8_t {
    /// Virtual, indirect, or out of sight and verified in its own file.
    Unknown,
    /// Out of sight, and free to leave objects broken.
    Privileged,
    /// Declared callback-free.
    Promise,
    Library,
    /// In sight, but not followed.
    Body,
    /// No function, but a construct with no model.
    Construct,
  };

  Source From = Source::Unknown;
  /// Completes "..., so it may call back".
  std::string Why;
  Inexactness Inexact;

  /// The callee may run any routine of any object that others know.
  bool CallsOut = true;
  /// If set and true, the callee does not call out, and changes only Writes.
  Term Tame = nullptr;
  /// Pointers that the callee may keep or pass on.
  std::vector<Term> Escapes;
  /// What it changes by way of its inputs, and what else it changes.
  std::vector<Damage> Writes;
  std::optional<Damage> Elsewhere = Damage{.FromOutside = true};
  /// What it changes by way of routines, which leave no object open.
  std::vector<Damage> Closed;
  /// What it may change after it has called out for the last time.
  std::vector<Damage> Afterwards;
  /// Storage that may change hands, so that pointers into it lead elsewhere.
  std::vector<Area> Moves;
  /// A 'throw' in sight may end it. Any callee but a noexcept one might throw.
  bool Throws = true;

  /// What has been proved of a Body; may be null.
  const HelperContract *Proved = nullptr;
  /// A Body that needs only what Proved asks for, rather than its slice.
  bool AsHelper = false;
};

/// The arguments and the target of a call, writable if the callee may write.
std::vector<Argument> handedOver(Machine &M, const CallSite &Site);

/// For a callee that may do anything, given all that it is handed.
Summary summariseUnknown(Machine &M, const CallSite &Site, std::string Why,
                         Inexactness Inexact);
/// For a callee that is virtual, indirect, declared callback-free or without a
/// body; nothing for any other.
std::optional<Summary> summariseUnseen(Machine &M, const CallSite &Site);
Summary summariseConstruct(Machine &M, const stmt::Unmodelled &S);
/// For a callee that runs no unknown code. It writes nothing until told.
Summary summariseClosed(Machine &M, const CallSite &Site, Summary::Source From,
                        Inexactness Inexact);
/// Takes account of the pointers that a callee in sight keeps or returns.
void notePointersPassedOn(Machine &M, const CallSite &Site, Summary &Into);
/// Lets a callee write all that can be written by way of a value.
void addReach(Machine &M, const Argument &Value, Summary &Into);

std::string outOfSight(const Function &Callee);

} // namespace invar

#endif
