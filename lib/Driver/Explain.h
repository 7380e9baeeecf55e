// Collects what 'invar explain' shows besides the obligations.

#ifndef INVAR_DRIVER_EXPLAIN_H
#define INVAR_DRIVER_EXPLAIN_H

#include "invar/Report/Results.h"
#include "invar/Rule/Plan.h"
#include "invar/Rule/Task.h"

namespace invar {

void explainRoutine(const Plan &Rules, const RoutineProblem &Routine,
                    Explanation &Into);
/// The clauses and the call graph.
void explainProgram(const Plan &Rules, Explanation &Into);

} // namespace invar

#endif
