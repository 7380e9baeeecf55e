// What the tools around the compiler need to know, and what they hide from us.

#ifndef INVAR_TOOLS_PLUGIN_BUILDTOOLS_H
#define INVAR_TOOLS_PLUGIN_BUILDTOOLS_H

#include "invar/Driver/Options.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace invar {

/// Lists Path in the dependency file, so that a change to it means a rebuild.
void addDependency(clang::CompilerInstance &Compiler, llvm::StringRef Path);

/// What was lost if File came preprocessed; otherwise empty.
std::string preprocessingCaveat(const clang::CompilerInstance &Compiler,
                                llvm::StringRef File);

/// Empty unless ccache would replay Found after an edit that changes it.
std::string cachingCaveat(const clang::CompilerInstance &Compiler,
                          const Options &Chosen, const Results &Found);

} // namespace invar

#endif
