// Checks the one file on the command line, with no summary or worker.

#ifndef INVAR_TOOLS_INVAR_CHECKFILE_H
#define INVAR_TOOLS_INVAR_CHECKFILE_H

#include "Session.h"

namespace invar {

ExitStatus checkFile(const Options &Given);

} // namespace invar

#endif
