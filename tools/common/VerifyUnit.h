// What a front inside a host compiler does with a lowered translation unit.

#ifndef INVAR_TOOLS_COMMON_VERIFYUNIT_H
#define INVAR_TOOLS_COMMON_VERIFYUNIT_H

#include "invar/Driver/Options.h"

namespace invar {

/// The results that Chosen selects. Dumps go to standard error: standard output
/// belongs to the host.
llvm::Expected<Results> verifyUnit(const Program &Unit, llvm::StringRef File,
                                   const Options &Chosen);

} // namespace invar

#endif
