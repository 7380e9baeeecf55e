// The one name that a file has throughout a project.

#ifndef INVAR_PROJECT_FILENAMES_H
#define INVAR_PROJECT_FILENAMES_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace invar {

/// Path as seen from the folder Base: absolute, and without "." components.
std::string absoluteIn(llvm::StringRef Base, llvm::StringRef Path);

class FileNames {
public:
  /// The present working folder becomes the root.
  FileNames();

  /// Without links, and relative to the root if it is inside, so that two
  /// checkouts agree. A relative Path starts from the present working folder.
  std::string nameOf(llvm::StringRef Path) const;
  const std::string &root() const { return Root; }

private:
  std::string Root;
};

} // namespace invar

#endif
