// Tells the story of a failure.

#ifndef INVAR_SOLVER_WITNESS_COUNTEREXAMPLE_H
#define INVAR_SOLVER_WITNESS_COUNTEREXAMPLE_H

#include "Encode/Engine.h"

#include "invar/IR/Problem.h"

namespace invar::solver {

using FieldsByTag = llvm::DenseMap<std::int64_t, const Field *>;

/// The notes for a model in which the goal fails, all but its remedies.
std::vector<Note> describeFailure(Problem &Task, const FieldsByTag &Fields,
                                  const Goal &Failed, Model &Found);

} // namespace invar::solver

#endif
