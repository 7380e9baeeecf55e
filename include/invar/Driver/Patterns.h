// Globs of check names and of paths.

#ifndef INVAR_DRIVER_PATTERNS_H
#define INVAR_DRIVER_PATTERNS_H

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace invar {

/// The items of a list that commas or line breaks separate.
std::vector<llvm::StringRef> splitGlobs(llvm::StringRef List);
/// In Glob, '*' stands for any text.
bool matchesName(llvm::StringRef Glob, llvm::StringRef Name);

/// As a line of a .gitignore in Folder: '*' stays within a name, "**" spans
/// folders, a lone name matches at any depth, and a folder matches its files.
/// A glob that starts with '/' is an absolute path.
class PathPattern {
public:
  PathPattern(llvm::StringRef Glob, llvm::StringRef Folder);

  bool matches(llvm::StringRef File) const;

private:
  bool matchesBelow(llvm::StringRef Folder, llvm::StringRef File) const;

  std::string Base, RealBase;
  std::vector<std::string> Parts;
};

} // namespace invar

#endif
