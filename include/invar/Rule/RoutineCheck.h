// Poses the problem of one routine: what it may assume, its body, and what it
// must prove.

#ifndef INVAR_RULE_ROUTINECHECK_H
#define INVAR_RULE_ROUTINECHECK_H

#include "invar/Rule/OpenObjects.h"

namespace invar {

class RuleMonitor;

/// Starts a machine in a routine, with unknown inputs and memory. Pointers from
/// outside may also lead into the Lent fields.
Bindings enterRoutine(Machine &M, const Function &Routine, const Class *Under,
                      const std::set<std::int64_t> &Lent = {});

/// Whether a task needs neither its body nor the solver.
bool isSettledByFrame(const Plan &Rules, const Task &Subject);

class RoutineCheck {
public:
  RoutineCheck(const Plan &Rules, RoutineProblem &Result, Strategy &Choices);
  ~RoutineCheck();

  /// Leaves the outcome in the journal, or throws LimitReached.
  void run();
  /// Moves the journal into the problem.
  void finish();
  /// Makes the problem one that is undecided for this reason.
  void giveUp(const std::string &Reason);

  Machine &machine() { return M; }
  OpenObjects &objects();
  const Bindings &inputs() const { return Shared.Inputs; }

private:
  void runBody();
  void settleByFrame();
  void claimGuesses(bool Throws);

  Context World;
  Proof Shared;
  Machine M;
  RuleMonitor &Hooks;
};

} // namespace invar

#endif
