// Candidates for loop invariants. The solver keeps those that hold.

#ifndef INVAR_INFER_LOOPGUESSES_H
#define INVAR_INFER_LOOPGUESSES_H

#include "invar/Rule/RoutineCheck.h"

namespace invar {

/// The guesses refer to the check and the survey, and must not outlive them.
std::vector<Guess> guessInvariants(RoutineCheck &Check, const Plan &Rules,
                                   const Survey &Loop, bool OnlyWritten);

} // namespace invar

#endif
