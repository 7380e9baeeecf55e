// One file, and how to compile it.

#ifndef INVAR_TOOLS_FLAGS_COMPILEJOB_H
#define INVAR_TOOLS_FLAGS_COMPILEJOB_H

#include <string>
#include <vector>

namespace invar {

struct CompileJob {
  std::string File;
  /// Where the compiler runs; empty for the working folder.
  std::string Directory;
  /// The flags from a compilation database. The user's own follow them.
  std::vector<std::string> BuildFlags;
  /// If not empty, why the file cannot be compiled.
  std::string Problem;

  bool fromBuild() const { return !Directory.empty(); }
  auto operator<=>(const CompileJob &) const = default;
};

} // namespace invar

#endif
