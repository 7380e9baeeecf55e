// Runs Clang on one file, as far as the IR.

#ifndef INVAR_TOOLS_INVAR_COMPILE_H
#define INVAR_TOOLS_INVAR_COMPILE_H

#include "invar/Driver/Options.h"

namespace invar {

/// Prints findings on standard output, with their source lines.
using FindingPrinter = llvm::function_ref<void(llvm::ArrayRef<Obligation>)>;

/// Parses File and, if it has annotations, passes its IR to Receive. Returns
/// false if it does not compile; the errors are then on standard error.
bool compile(const std::string &File, const Options &Chosen,
             llvm::function_ref<void(const Program &, FindingPrinter)> Receive);

} // namespace invar

#endif
