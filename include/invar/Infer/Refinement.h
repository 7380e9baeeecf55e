// Decides the goals of one routine, with no more effort than they need.

#ifndef INVAR_INFER_REFINEMENT_H
#define INVAR_INFER_REFINEMENT_H

#include "invar/Infer/Poser.h"

#include <array>

namespace invar {

/// How many rounds of each loop are followed in search of a counterexample.
constexpr std::array<unsigned, 2> UnrollingDepths = {1, 3};

/// The effort with which a failure is looked for in loops that are unrolled.
Effort unrolling(const Attempt &Routine, unsigned Rounds,
                 const CallGraph &Calls);

struct Decided {
  std::unique_ptr<Attempt> Routine;
  /// One for each goal.
  std::vector<Outcome> Outcomes;
};

/// Tries summaries first, then follows the calls that open goals are blamed on,
/// then unrolls loops in search of a real failure.
/// Limit is the solver's for one query.
Decided decide(const Task &Subject, Poser &Problems, Solver &Prover,
               Budget &File, unsigned Limit);

} // namespace invar

#endif
