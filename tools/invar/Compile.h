// Runs Clang on one file, as far as the IR.

#ifndef INVAR_TOOLS_INVAR_COMPILE_H
#define INVAR_TOOLS_INVAR_COMPILE_H

#include "flags/CompileJob.h"

#include "invar/Driver/Options.h"
#include "invar/IR/Spellings.h"
#include "invar/Project/FileNames.h"
#include "invar/Project/ParsedFile.h"

namespace invar {

/// Prints findings on standard output, with their source lines.
using FindingPrinter = llvm::function_ref<void(llvm::ArrayRef<Obligation>)>;

/// Parses File and, if it has annotations, passes its IR to Receive. Returns
/// false if it does not compile; the errors are then on standard error.
bool compile(const std::string &File, const Options &Chosen,
             llvm::function_ref<void(const Program &, FindingPrinter)> Receive);

/// Parses a file for linking, in the present working folder, and leaves its
/// errors on standard error. It frees little, so it is for a worker.
ParsedFile summarizeFile(const CompileJob &Job, const Options &Chosen,
                         const FileNames &Names);

/// Fails unless File is there and is no folder.
llvm::Error checkReadable(const std::string &File);

/// Like compile, but with link names and the spellings of what is in the IR.
bool compileAndSpell(
    const std::string &File, const Options &Chosen,
    llvm::function_ref<void(const Program &, const Spellings &)> Receive);

} // namespace invar

#endif
