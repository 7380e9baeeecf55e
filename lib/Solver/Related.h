// Tells which facts share a value with the goals.

#ifndef INVAR_SOLVER_RELATED_H
#define INVAR_SOLVER_RELATED_H

#include "invar/IR/Problem.h"

#include "llvm/ADT/DenseSet.h"

namespace invar::solver {

/// The conjuncts of facts that no chain of shared unknowns leads to from a
/// goal. A proof seldom needs them.
llvm::DenseSet<Term> unrelatedFacts(const Problem &Task);

} // namespace invar::solver

#endif
