// One run of 'invar check' or 'invar explain' over its files.

#ifndef INVAR_TOOLS_INVAR_SESSION_H
#define INVAR_TOOLS_INVAR_SESSION_H

#include "invar/Driver/Options.h"

namespace invar {

enum class ExitStatus : std::uint8_t {
  Proved = 0,
  Violated = 1,
  CouldNotRun = 2,
  Undecided = 3,
};

/// Prints "invar: error: ..." on standard error.
ExitStatus reportError(const llvm::Twine &Message);

/// Verifies the files and prints the report on standard output.
ExitStatus runSession(const Options &Chosen);

} // namespace invar

#endif
