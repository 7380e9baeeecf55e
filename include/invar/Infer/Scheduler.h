// Finds the routines that are verified on their own, and shares the budget
// among them.

#ifndef INVAR_INFER_SCHEDULER_H
#define INVAR_INFER_SCHEDULER_H

#include "invar/Infer/Refinement.h"

namespace invar {

class Scheduler {
public:
  /// Equal numbers mean the same routine; the later result replaces the
  /// earlier.
  using Receiver = llvm::function_ref<void(std::size_t Number, Decided &)>;

  /// The budget is that of the plan's options and of the solver's.
  Scheduler(Plan &Rules, Solver &Prover, Budget &File, unsigned QueryLimit)
      : Problems(Rules, Prover), Rules(Rules), Prover(Prover), File(File),
        QueryLimit(QueryLimit) {}

  /// Wanted chooses the routines. InFull is as in a Task.
  void run(llvm::function_ref<bool(const Function &)> Wanted, bool InFull,
           Receiver Receive);

  Poser Problems;

private:
  std::vector<Task> entryPoints() const;
  std::vector<Task> viewsOf(const Task &Subject) const;
  std::size_t openGoalsOf(const Function &Routine);
  void dropUnneededAssertsOf(llvm::ArrayRef<const Function *> Routines);
  void dropUnneededAsserts(llvm::function_ref<bool(const Function &)> Wanted);
  void noteCallees(const RoutineProblem &Caller);
  void verify(const Task &Subject, std::size_t Number, std::size_t Waiting,
              Receiver Receive);

  /// A routine whose share ran out before its goals were decided.
  struct CutShort {
    Task Subject;
    std::size_t Number;
    std::uint64_t Share;
  };
  using Key = std::pair<const Function *, Task::Role>;

  Plan &Rules;
  Solver &Prover;
  Budget &File;
  unsigned QueryLimit;
  /// Routines that only their callers show to need verifying. One is stale
  /// until it has been posed with all the objects that they may have open.
  llvm::MapVector<Key, Task> Callees;
  llvm::SetVector<Key> Stale;
  std::vector<CutShort> Unfinished;
};

} // namespace invar

#endif
