// Whether to print in colour.

#ifndef INVAR_TOOLS_INVAR_COLOUR_H
#define INVAR_TOOLS_INVAR_COLOUR_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/raw_ostream.h"

namespace invar {

/// As the compiler's flags say; otherwise on a terminal, unless NO_COLOR is
/// set.
bool wantsColour(const llvm::raw_ostream &Out,
                 llvm::ArrayRef<std::string> CompilerFlags);

} // namespace invar

#endif
