// Resolves paths, and shortens those inside the working folder.

#include "invar/Project/FileNames.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace invar {

std::string absoluteIn(llvm::StringRef Base, llvm::StringRef Path) {
  llvm::SmallString<256> Full(Path);
  llvm::sys::path::make_absolute(Base, Full);
  llvm::sys::path::remove_dots(Full);
  return Full.str().str();
}

FileNames::FileNames() {
  llvm::SmallString<256> Real;
  Root = llvm::sys::fs::real_path(".", Real) ? "/" : Real.str();
}

std::string FileNames::nameOf(llvm::StringRef Path) const {
  llvm::SmallString<256> Real;
  // What is not on the disk, such as "<command line>", keeps its name.
  llvm::StringRef Name =
      llvm::sys::fs::real_path(Path, Real) ? Path : Real.str();
  Name.consume_front(Root + "/");
  return Name.str();
}

} // namespace invar
