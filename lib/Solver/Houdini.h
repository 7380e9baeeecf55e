// Finds the guesses at loop invariants that together are inductive.

#ifndef INVAR_SOLVER_HOUDINI_H
#define INVAR_SOLVER_HOUDINI_H

#include "Query.h"

namespace invar::solver {

/// Clears Space.Standing for candidates until all claims of the others hold.
void dropFailingCandidates(Workspace &Space);

} // namespace invar::solver

#endif
