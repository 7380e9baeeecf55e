// Checks the files on the command line, each on its own.

#ifndef INVAR_TOOLS_INVAR_CHECKFILES_H
#define INVAR_TOOLS_INVAR_CHECKFILES_H

#include "Session.h"

namespace invar {

ExitStatus checkFiles(const Options &Given);

} // namespace invar

#endif
