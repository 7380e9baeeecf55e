// The files of a build and their flags, from compile_commands.json.

#ifndef INVAR_TOOLS_FLAGS_DATABASE_H
#define INVAR_TOOLS_FLAGS_DATABASE_H

#include "flags/CompileJob.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

namespace invar {

/// Path is the database, or the folder that holds it.
std::string buildFolderOf(llvm::StringRef Path);

/// The jobs for Files in their order or, if there are none, for all C++ files
/// in the order of their names. A file that is built with different flags has
/// a job for each. One that is not listed borrows the flags of a similar file.
llvm::Expected<std::vector<CompileJob>>
jobsFromDatabase(llvm::StringRef Path, llvm::ArrayRef<std::string> Files);

} // namespace invar

#endif
