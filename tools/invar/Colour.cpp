// Reads the flags for colour as Clang and GCC spell them.

#include "Colour.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Process.h"

namespace invar {

bool wantsColour(const llvm::raw_ostream &Out,
                 llvm::ArrayRef<std::string> CompilerFlags) {
  for (const llvm::StringRef Flag : llvm::reverse(CompilerFlags)) {
    if (!Flag.starts_with("-f") || (!Flag.contains("color-diagnostics") &&
                                    !Flag.contains("diagnostics-color")))
      continue;
    if (Flag.ends_with("=auto"))
      break;
    return !Flag.starts_with("-fno-") && !Flag.ends_with("=never");
  }
  return Out.has_colors() &&
         llvm::sys::Process::GetEnv("NO_COLOR").value_or("").empty();
}

} // namespace invar
