// What every front does with a translation unit once it is lowered.

#ifndef INVAR_DRIVER_RUN_H
#define INVAR_DRIVER_RUN_H

#include "invar/Driver/Options.h"

namespace invar {

/// Verifies Unit, which comes from the file Source, and writes the dumps that
/// Chosen asks for. Fails if a dump cannot be written or the engine crashes.
llvm::Expected<Results> runEngine(const Program &Unit, llvm::StringRef Source,
                                  const Options &Chosen,
                                  llvm::raw_ostream &IROut);

} // namespace invar

#endif
