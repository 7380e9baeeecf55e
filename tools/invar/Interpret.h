// 'invar interpret FILE CALLS', which is for invar's own tests: runs the IR.

#ifndef INVAR_TOOLS_INVAR_INTERPRET_H
#define INVAR_TOOLS_INVAR_INTERPRET_H

#include "Session.h"

namespace invar {

/// Each line of the file CALLS has a function's name and its integer arguments.
/// Prints a line for each call that says how it ends.
ExitStatus interpretCalls(const Options &Given);

} // namespace invar

#endif
