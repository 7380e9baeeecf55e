// What a function must keep true of the pointers that are taken for owners.

#ifndef INVAR_RULE_OWNERRULE_H
#define INVAR_RULE_OWNERRULE_H

#include "invar/Analysis/Analysis.h"
#include "invar/Exec/Options.h"
#include "invar/IR/Problem.h"

namespace invar {

/// Supposing that each owner is as its Ownership says on entry and after each
/// call out, the goals say that it is so again before each call out and on
/// exit. Returns the tag of the field that each goal is about. May throw
/// LimitReached.
std::vector<std::int64_t> poseOwnership(const Function &Routine,
                                        const Analysis &Known,
                                        const RuleOptions &Options,
                                        Problem &Out);

} // namespace invar

#endif
