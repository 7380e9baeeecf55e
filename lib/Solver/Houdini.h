// Finds the guesses at loop invariants that together are inductive.

#ifndef INVAR_SOLVER_HOUDINI_H
#define INVAR_SOLVER_HOUDINI_H

#include "Lemmas/Query.h"

namespace invar::solver {

/// The written candidates get only a short search, as all may get a long one.
enum class Among : std::uint8_t { Written, All };

/// Adds to Space.Standing candidates whose claims all hold.
void inferInvariants(Workspace &Space, Inference Guesses, Among Tried);

} // namespace invar::solver

#endif
