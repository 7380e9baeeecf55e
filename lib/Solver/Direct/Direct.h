// Settles the goals of a problem that need no Z3.

#ifndef INVAR_SOLVER_DIRECT_DIRECT_H
#define INVAR_SOLVER_DIRECT_DIRECT_H

#include "invar/IR/Problem.h"

namespace invar {
class Budget;
} // namespace invar

namespace invar::solver {

/// What has been shown to hold, by number.
struct Settled {
  std::vector<bool> Goals, Candidates;
};

/// Tries the goals with the given numbers. File, if set, pays for the work.
Settled settleDirectly(Problem &Task, llvm::ArrayRef<std::size_t> Wanted,
                       Budget *File);

} // namespace invar::solver

#endif
