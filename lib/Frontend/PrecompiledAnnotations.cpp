// Finds annotations that were compiled earlier, and so cannot be captured.

#include "PrecompiledAnnotations.h"

#include "AttributeScanner.h"
#include "Complain.h"

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Lexer.h"
#include "clang/Serialization/ASTReader.h"

using namespace clang;

namespace invar {

/// Spares nearly all headers from being lexed.
static bool mayHaveAnnotation(llvm::StringRef Text) {
  auto Contains = [&](const char *Part) { return Text.contains(Part); };
  return Contains("[[") &&
         std::ranges::any_of(
             std::array{"invar", "pre(", "pre (", "post(", "post ("}, Contains);
}

/// The first annotation in the text of File, which includes macro definitions.
static SourceLocation findAnnotation(CompilerInstance &Compiler,
                                     FileEntryRef File) {
  SourceManager &Sources = Compiler.getSourceManager();
  std::optional<llvm::MemoryBufferRef> Text =
      Sources.getMemoryBufferForFileOrNone(File);
  if (!Text || !mayHaveAnnotation(Text->getBuffer()))
    return {};
  FileID Copy = Sources.createFileID(File, {}, SrcMgr::C_User);
  Lexer Raw(Copy, *Text, Sources, Compiler.getLangOpts());
  std::deque<WrittenAttribute> Found;
  AttributeScanner Scanner(Found);
  for (Token Next; Found.empty() && !Raw.LexFromRawLexer(Next);)
    Scanner.scan(Next);
  return Found.empty() ? SourceLocation() : Found.front().Where;
}

void reportPrecompiledAnnotations(CompilerInstance &Compiler) {
  llvm::IntrusiveRefCntPtr<ASTReader> Reader = Compiler.getASTReader();
  if (!Reader)
    return;
  auto Check = [&](const serialization::InputFile &Input, bool) {
    if (!Input.getFile())
      return;
    if (SourceLocation Where = findAnnotation(Compiler, *Input.getFile());
        Where.isValid())
      complain(Compiler.getDiagnostics(), Where,
               "annotations in a precompiled header or a module cannot be "
               "verified; include this file in the ordinary way");
  };
  // CMake makes a system header of all that it precompiles.
  for (serialization::ModuleFile &Module : Reader->getModuleManager())
    Reader->visitInputFiles(Module, /*IncludeSystem=*/true,
                            /*Complain=*/false, Check);
}

} // namespace invar
