// Durations and time points.

#ifndef INVAR_LIBRARY_TIME_H
#define INVAR_LIBRARY_TIME_H

#include "Objects.h"

namespace invar::library {

/// The counts of two durations or time points, in a unit common to both.
std::pair<Operand, Operand> commonTicks(Model &M, const Operand &Left,
                                        const Operand &Right);

} // namespace invar::library

#endif
