// Which findings the user wants to see.

#ifndef INVAR_DRIVER_SELECTION_H
#define INVAR_DRIVER_SELECTION_H

#include "invar/Driver/Options.h"
#include "invar/Report/SourceCache.h"

namespace invar {

/// Moves the findings that checks, path filters and NOLINT comments exclude
/// from Found.Obligations to Found.Suppressed.
void select(Results &Found, const Options &Chosen, SourceCache &Sources);

/// Whether the path filters let File through.
bool wantsFile(llvm::StringRef File, const Options &Chosen);
bool wantsCheck(llvm::StringRef Name, const Options &Chosen);

} // namespace invar

#endif
