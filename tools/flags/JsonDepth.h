// Guards LLVM's parsers of JSON, which recurse without a limit.

#ifndef INVAR_TOOLS_FLAGS_JSONDEPTH_H
#define INVAR_TOOLS_FLAGS_JSONDEPTH_H

#include "llvm/ADT/StringRef.h"

namespace invar {

/// Whether it nests far deeper than a database or an editor's message would.
bool nestsTooDeeply(llvm::StringRef Json);

} // namespace invar

#endif
