// Names of files that do not depend on how they were reached.

#ifndef INVAR_REPORT_PATHS_H
#define INVAR_REPORT_PATHS_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace invar {

/// Absolute and without "." or "..", but with its symbolic links.
std::string absolutePath(llvm::StringRef Path);
/// Absolute and without symbolic links. The file need not exist.
std::string realPath(llvm::StringRef Path);
/// The rest of Path, if it is in Folder. Both are absolute.
std::optional<llvm::StringRef> pathWithin(llvm::StringRef Folder,
                                          llvm::StringRef Path);
/// The nearest folder, from the absolute Folder upwards, that holds Name.
std::optional<std::string> folderWith(llvm::StringRef Name,
                                      llvm::StringRef Folder);

} // namespace invar

#endif
