// The plugin under make, ccache, distcc and -save-temps.

#include "BuildTools.h"

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

namespace invar {

void addDependency(clang::CompilerInstance &Compiler, llvm::StringRef Path) {
  clang::PPCallbacks *Listeners = Compiler.getPreprocessor().getPPCallbacks();
  if (!Listeners || Compiler.getDependencyOutputOpts().OutputFile.empty())
    return;
  // Clang lists the files that __has_include finds.
  Listeners->HasInclude({}, Path, /*IsAngled=*/false,
                        Compiler.getFileManager().getOptionalFileRef(Path),
                        clang::SrcMgr::C_User);
}

std::string preprocessingCaveat(const clang::CompilerInstance &Compiler,
                                llvm::StringRef File) {
  if (llvm::none_of(Compiler.getFrontendOpts().Inputs,
                    std::mem_fn(&clang::FrontendInputFile::isPreprocessed)))
    return "";
  std::string Caveat = "'" + File.str() +
                       "' came preprocessed, so assert macros other than "
                       "'assert' are read as ordinary code";
  if (!llvm::sys::fs::exists(File))
    Caveat += ", and its NOLINT comments and .invar.yaml are out of reach";
  return Caveat;
}

std::string cachingCaveat(const clang::CompilerInstance &Compiler,
                          const Options &Chosen, const Results &Found) {
  using llvm::sys::Process;
  // ccache sets this for the compiler that it runs.
  const bool IsCached = Process::GetEnv("CCACHE_DISABLE").has_value();
  const bool HashesDependencies =
      Process::GetEnv("CCACHE_DEPEND") &&
      !Compiler.getDependencyOutputOpts().OutputFile.empty();
  auto IsHiddenByComment = [](const SuppressedFinding &Each) {
    return Each.By == Suppression::Comment;
  };
  if (!IsCached || HashesDependencies ||
      (Chosen.Configuration.empty() && Chosen.Frontend.Models.empty() &&
       llvm::none_of(Found.Suppressed, IsHiddenByComment)))
    return "";
  return "ccache will repeat this result after a change to .invar.yaml or a "
         "NOLINT comment; set CCACHE_DEPEND=1 and compile with -MD";
}

} // namespace invar
