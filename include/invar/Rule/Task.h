// A routine to verify, and the problem that comes of it.

#ifndef INVAR_RULE_TASK_H
#define INVAR_RULE_TASK_H

#include "invar/Analysis/Classes.h"
#include "invar/IR/Problem.h"
#include "invar/Rule/Contract.h"

namespace invar {

struct Task {
  enum class Role : std::uint8_t {
    /// By the rule, for qualified calls.
    Routine,
    /// For unqualified calls that do not follow its body.
    Helper,
    /// Only that it is callback-free, as all its calls are unqualified.
    Promise,
  };

  const Function *Routine = nullptr;
  /// The class of its object: its own, or a subclass that inherits it.
  const Class *Under = nullptr;
  Role As = Role::Routine;
  /// For a non-public routine, the classes whose objects its callers have open.
  ClassSet MayBeOpen;
  /// For a helper: as in its HelperContract, and the relations to try.
  bool NeedsInvariant = false;
  std::vector<Relation> Guesses;
  /// Execute even an inert routine, so that its calls can be explained.
  bool InFull = false;

  bool isHelper() const { return As != Role::Routine; }
};

/// How a call in a routine's own code was treated.
struct CallRecord {
  std::string Callee;
  Location Where;
  bool Qualified = true, CallbackFree = false;
  std::string Reason;
  std::vector<std::string> Arguments;
};

struct RoutineProblem {
  Task Subject;
  Problem Question;
  bool Pure = false, TooLarge = false;
  std::vector<CallRecord> Calls;
  /// Routines that turned out to need verifying on their own.
  std::vector<Task> Callees;
  /// The last goals are about the task's guesses, whose indices these are.
  std::vector<std::size_t> Guessed;
};

} // namespace invar

#endif
