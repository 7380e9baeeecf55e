// Tells failures that the program can produce from those that only an
// approximation of it can.

#ifndef INVAR_SOLVER_WITNESS_EXACTNESS_H
#define INVAR_SOLVER_WITNESS_EXACTNESS_H

#include "Lemmas/Query.h"

namespace invar::solver {

/// True in the models in which a claim fails whatever the approximate symbols
/// are, and in which every approximation that can be harmless is so.
Term failsExactly(Workspace &Space, const Claim &Wanted);

/// The approximation to blame in a model in which the claim fails, but not
/// exactly.
Note blameApproximation(Workspace &Space, const Claim &Wanted,
                        Evaluator &Values);

} // namespace invar::solver

#endif
