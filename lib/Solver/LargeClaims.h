// Claims over ranges whose bodies are so large that each instance counts, as
// those that relate a list to a table of its iterators.

#ifndef INVAR_SOLVER_LARGECLAIMS_H
#define INVAR_SOLVER_LARGECLAIMS_H

#include "Lemmas/Query.h"

namespace invar::solver {

bool isLarge(Term Failure);

/// The problem's first facts without two kinds that seldom help to refute a
/// large Failure: the claims of earlier goals that are large too, and an order
/// that neither it nor a clause speaks of, as that of the keys in a map.
std::vector<const Fact *> promisingFacts(const Workspace &Space, Term Failure,
                                         std::size_t FactCount);

/// Proves a large claim one path at a time. After branches that change a
/// container each read is a choice among them, which every instance repeats; on
/// one path the choices fold away. False says nothing about the claim.
bool provesByPaths(Workspace &Space, const Claim &Wanted);

} // namespace invar::solver

#endif
