// Makes a counterexample small.

#ifndef INVAR_SOLVER_WITNESS_SHRINKING_H
#define INVAR_SOLVER_WITNESS_SHRINKING_H

#include "Lemmas/Query.h"

namespace invar::solver {

/// Asker has just satisfied Failure under Wishes. Returns a model of it that is
/// as exact, with small numbers and distinct objects where it finds one.
std::shared_ptr<Model> shrink(Workspace &Space, Query &Asker,
                              const Goal &Failed, Term Failure,
                              Preferences Wishes);

} // namespace invar::solver

#endif
