// Constants that are too large for their values to be stated.

#ifndef INVAR_FRONTEND_LOWER_CONSTANTS_H
#define INVAR_FRONTEND_LOWER_CONSTANTS_H

#include "invar/IR/Program.h"

namespace invar::lowering {

/// The most scalars of a constant object whose values are stated.
inline constexpr unsigned MaxStatedScalars = 256;

/// An address for Storage at which all that is read counts as approximate, if
/// it is such a constant; otherwise null.
Term largeConstant(const Field &Storage, Program &Unit);
/// Likewise, the address of a constant whose value is given in another file.
Term constantElsewhere(const Field &Storage, Program &Unit);

} // namespace invar::lowering

#endif
