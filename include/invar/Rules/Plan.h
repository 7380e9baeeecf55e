// Turns the routines of a program into problems.

#ifndef INVAR_RULES_PLAN_H
#define INVAR_RULES_PLAN_H

#include "invar/IR/Problem.h"
#include "invar/Rules/Footprint.h"
#include "invar/Rules/Rule.h"

#include <array>
#include <memory>

namespace invar {

/// How to treat a bulky callee that has nothing to do with any annotation.
enum class Detail : std::uint8_t {
  /// Follow it, but give up early.
  Brief,
  /// Use its frame.
  Coarse,
  Full,
};

/// A routine to verify on its own.
struct Task {
  const Function *Routine = nullptr;
  /// The class of its object: its own, or a subclass that inherits it.
  const Class *Under = nullptr;
  /// Only its contract, for recursive unqualified calls to rely on.
  bool Classic = false;
  /// For a non-public routine, the classes whose objects its callers have open.
  ClassSet MayBeOpen;
  Detail Follows = Detail::Full;
  /// Only that it is callback-free, as all its calls are unqualified.
  bool OnlyPromise = false;
};

/// How a call in a routine's own code was treated.
struct CallRecord {
  std::string Callee;
  Location Where;
  bool Qualified = true, CallbackFree = false;
  std::string Reason;
  std::vector<std::string> Arguments;
};

/// A problem, with what was learnt in posing it.
struct RoutineProblem {
  Task Subject;
  Problem Question;
  bool Pure = false;
  bool MetBulkyCallee = false, TooLarge = false;
  std::vector<CallRecord> Calls;
  /// Routines that turned out to need verifying on their own.
  std::vector<Task> Callees;
};

/// How many rounds of each loop are followed in search of a counterexample.
constexpr std::array<unsigned, 2> UnrollingDepths = {1, 3};

class Plan {
public:
  Plan(const Analysis &Known, const RuleOptions &Options);

  /// Poses every routine that is verified on its own.
  void forEach(llvm::function_ref<void(RoutineProblem &)> Receive) const;
  /// With Rounds, follows each loop that many times instead of abstracting it,
  /// which can show a failure but proves nothing.
  std::unique_ptr<RoutineProblem> pose(const Task &Subject,
                                       unsigned Rounds = 0) const;
  /// The same routine with all callees followed. Null if they were, or if it is
  /// too large that way.
  std::unique_ptr<RoutineProblem> refine(const RoutineProblem &Coarse) const;

  /// Whether a routine has obligations at all.
  bool relevant(const Function &Routine) const;
  /// Whether a routine of a base is verified under the clauses of a subclass.
  bool verifiedUnder(const Function &Routine, const Class &Subclass) const;
  /// Whether some clause reads a field.
  bool isRead(const Field &Member) const;
  /// Whether a routine that is out of sight may itself change what a clause
  /// reads, rather than through routines that are verified under it.
  bool mayBreakUnseen(const Function &Routine, const Clause &Conjunct) const;
  /// Whether a call has to leave a routine all clauses intact. That goes for a
  /// non-public one too, unless it is known to keep to its slice or may break
  /// a clause anyway.
  bool countsAsPublic(const Function &Routine) const;
  /// Whether a clause is in a part of its invariant, for a routine; a null one
  /// is unknown code.
  bool includes(Part Which, const Clause &Conjunct,
                const Function *Routine) const;

  const Analysis &Known;
  const RuleOptions &Options;
  const Rule &Chosen;
  const Footprints Clauses;

private:
  std::vector<Task> entryPoints() const;
  std::unique_ptr<RoutineProblem> poseQuickly(Task Subject) const;
  bool mayDoHarm(const Function &Unseen) const;

  mutable llvm::DenseMap<const Function *, bool> Harmful;
};

} // namespace invar

#endif
