// Guesses which raw pointers own what they point to, and keeps those that do.

#ifndef INVAR_INFER_OWNERGUESSES_H
#define INVAR_INFER_OWNERGUESSES_H

#include "invar/Analysis/Analysis.h"
#include "invar/Exec/Options.h"
#include "invar/Solver/Solver.h"

namespace invar {

/// Its owners are those that all functions are proved to keep, each supposing
/// no more than that same set. Only pointers that would make a remote clause
/// local are tried.
std::unique_ptr<const Analysis> analyseWithOwners(const Program &Unit,
                                                  RuleOptions Options,
                                                  SolverOptions Solving);

} // namespace invar

#endif
