// Names of files that do not depend on how they were reached.

#include "invar/Report/Paths.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace invar {

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

std::string absolutePath(llvm::StringRef Path) {
  llvm::SmallString<256> Result(Path);
  if (fs::make_absolute(Result))
    return Path.str();
  path::remove_dots(Result, /*remove_dot_dot=*/true);
  return std::string(Result);
}

std::string realPath(llvm::StringRef Path) {
  llvm::SmallString<256> Result;
  if (!fs::real_path(Path, Result))
    return std::string(Result);
  const std::string Absolute = absolutePath(Path);
  if (fs::real_path(path::parent_path(Absolute), Result))
    return Absolute;
  path::append(Result, path::filename(Absolute));
  return std::string(Result);
}

std::optional<llvm::StringRef> pathWithin(llvm::StringRef Folder,
                                          llvm::StringRef Path) {
  if (Path.consume_front(Folder.rtrim('/')) && Path.consume_front("/"))
    return Path;
  return std::nullopt;
}

std::optional<std::string> folderWith(llvm::StringRef Name,
                                      llvm::StringRef Folder) {
  for (; !Folder.empty(); Folder = path::parent_path(Folder))
    if (fs::exists(Folder.rtrim('/') + "/" + Name))
      return Folder.str();
  return std::nullopt;
}

} // namespace invar
