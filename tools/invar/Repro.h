// 'invar repro': prints a program that shows a routine's violation.

#ifndef INVAR_TOOLS_INVAR_REPRO_H
#define INVAR_TOOLS_INVAR_REPRO_H

#include "Session.h"

namespace invar {

/// Proved means that the program is printed, and Undecided that there is none.
ExitStatus printRepro(const Options &Given);

} // namespace invar

#endif
