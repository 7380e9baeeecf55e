// What other models need of those on raw memory.

#ifndef INVAR_LIBRARY_MEMORY_H
#define INVAR_LIBRARY_MEMORY_H

#include "Model.h"

namespace invar::library {

/// Makes so many bytes arbitrary, from where the argument Index points.
void overwriteBytes(Model &M, unsigned Index, Term Length,
                    const std::string &Approximation = "");

} // namespace invar::library

#endif
