// The globals that still have their first values when 'main' starts.

#ifndef INVAR_FRONTEND_LOWER_STARTVALUES_H
#define INVAR_FRONTEND_LOWER_STARTVALUES_H

#include "Unit.h"

#include "invar/IR/Builder.h"

namespace invar::lowering {

/// Assumes the values of the integers that no code but Main's can name.
void assumeStartValues(UnitLowering &Host, Builder &Code,
                       const FunctionDecl &Main);

} // namespace invar::lowering

#endif
