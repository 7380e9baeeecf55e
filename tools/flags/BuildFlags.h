// Reads a command line that a build wrote for its own compiler.

#ifndef INVAR_TOOLS_FLAGS_BUILDFLAGS_H
#define INVAR_TOOLS_FLAGS_BUILDFLAGS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace invar {

struct BuildCommand {
  /// Without launchers, such as ccache.
  std::string Compiler;
  /// Those that Clang knows, less inputs, outputs, warnings and the like.
  std::vector<std::string> Flags;
  bool CompilesCxx = false;
};

/// Words compile File, and have their response files expanded.
BuildCommand readBuildCommand(llvm::ArrayRef<std::string> Words,
                              llvm::StringRef File);

} // namespace invar

#endif
