// The types by which handlers are matched.

#ifndef INVAR_FRONTEND_LOWER_EXCEPTIONTYPES_H
#define INVAR_FRONTEND_LOWER_EXCEPTIONTYPES_H

#include "Unit.h"

namespace invar::lowering {

/// Several C++ types, such as long and long long, share one of the IR. For a
/// throw or a handler, each of them gets a stand-in of its own.
const Type *exceptionType(UnitLowering &Host, QualType Ty);

} // namespace invar::lowering

#endif
