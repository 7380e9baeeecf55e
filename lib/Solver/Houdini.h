// Finds the guesses at loop invariants that together are inductive.

#ifndef INVAR_SOLVER_HOUDINI_H
#define INVAR_SOLVER_HOUDINI_H

#include "Lemmas/Query.h"

namespace invar::solver {

/// Sets Space.Standing to candidates whose claims all hold.
void inferInvariants(Workspace &Space, Inference Guesses);

} // namespace invar::solver

#endif
