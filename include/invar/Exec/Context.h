// What a machine shares with all of its trials.

#ifndef INVAR_EXEC_CONTEXT_H
#define INVAR_EXEC_CONTEXT_H

#include "invar/Exec/Bounds.h"
#include "invar/Exec/Loop.h"
#include "invar/Exec/Options.h"
#include "invar/Exec/Summary.h"
#include "invar/IR/Problem.h"
#include "invar/Memory/Reach.h"

namespace invar {

/// The choices that make proofs cheap or possible. None can make one wrong, as
/// long as a summary claims only what has been worked out or proved.
class Strategy {
public:
  virtual ~Strategy() = default;

  /// For a callee whose body is in sight. Nothing if the body is to run, which
  /// it cannot where Machine::obstacleTo() finds one.
  virtual std::optional<Summary> summarise(Machine &M, CallSite &Site) = 0;
  /// Candidates for the invariants of a loop; the solver checks them.
  virtual std::vector<Guess> guess(Machine &, const Survey &) { return {}; }
  /// Branches that have changed memory begin and end, outside trials.
  virtual void onBranch(Machine &) {}
  virtual void onJoin(Machine &, bool /*Changed*/) {}

  /// If not 0, each loop is followed so many times instead of being abstracted,
  /// which can show a failure but proves nothing.
  unsigned Rounds = 0;
};

struct Context {
  Context(const Analysis &Known, const RuleOptions &Options, Problem &Out,
          Strategy &Choices)
      : Known(Known), Options(Options), Out(Out), Terms(Out.Terms),
        Choices(Choices),
        Addresses(Known, Terms, Options.RoutineSize, Options.File),
        Memory(Known, Terms, Addresses),
        Pointers(Known, Terms, Addresses, Memory) {}
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  /// Pays for one statement, or throws LimitReached.
  void step();
  /// Lists an assumption in the report.
  void disclose(std::string Assumption);
  const Type *pointerTo(const Type &Element, bool Writable) const {
    return Known.Hierarchy.pointerTo(Element, Writable);
  }

  const Analysis &Known;
  const RuleOptions &Options;
  Problem &Out;
  TermPool &Terms;
  Strategy &Choices;
  invar::Addresses Addresses;
  History Memory;
  Reach Pointers;
  invar::Bounds Bounds;
  /// The objects that have been made with the type that their address shows.
  llvm::DenseSet<Term> Complete;
  unsigned Steps = 0;
  /// Some clause has no model, so even objects without one matter.
  bool OpaqueObjectsMatter = true;
  llvm::DenseMap<const stmt::Loop *, EarlierSurvey> Surveys;
  /// Whether a function is compiled with its asserts: all of them, or none.
  llvm::DenseMap<const Function *, Term> AssertsRun;
};

} // namespace invar

#endif
