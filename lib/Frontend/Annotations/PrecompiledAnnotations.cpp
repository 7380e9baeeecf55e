// Finds annotations that were compiled earlier, and so cannot be captured.

#include "PrecompiledAnnotations.h"

#include "AttributeScanner.h"
#include "Complain.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Serialization/ASTReader.h"

using namespace clang;

namespace invar {

/// Spares nearly all headers from being lexed.
static bool mayHaveAnnotation(llvm::StringRef Text) {
  auto Contains = [&](const char *Part) { return Text.contains(Part); };
  return Contains("[[") &&
         std::ranges::any_of(std::array{"invar", "[[pre", "[[post", "pre(",
                                        "pre (", "post(", "post ("},
                             Contains);
}

/// The macros of the command line that stand for annotations.
static std::vector<llvm::StringRef>
annotationMacros(const PreprocessorOptions &Options) {
  std::vector<llvm::StringRef> Names;
  for (const auto &[Definition, IsUndefined] : Options.Macros)
    if (!IsUndefined && mayHaveAnnotation(Definition))
      Names.push_back(llvm::StringRef(Definition)
                          .substr(0, Definition.find_first_of("(=")));
  return Names;
}

/// The first annotation in the text of File, which includes macro definitions,
/// or the first use of one of Macros.
static SourceLocation findAnnotation(CompilerInstance &Compiler,
                                     FileEntryRef File,
                                     llvm::ArrayRef<llvm::StringRef> Macros) {
  SourceManager &Sources = Compiler.getSourceManager();
  std::optional<llvm::MemoryBufferRef> Text =
      Sources.getMemoryBufferForFileOrNone(File);
  auto IsMentioned = [&](llvm::StringRef Macro) {
    return Text->getBuffer().contains(Macro);
  };
  if (!Text || !(mayHaveAnnotation(Text->getBuffer()) ||
                 llvm::any_of(Macros, IsMentioned)))
    return {};
  FileID Copy = Sources.createFileID(File, {}, SrcMgr::C_User);
  Lexer Raw(Copy, *Text, Sources, Compiler.getLangOpts());
  std::deque<WrittenAttribute> Found;
  AttributeScanner Scanner(Found);
  for (Token Next; Found.empty() && !Raw.LexFromRawLexer(Next);) {
    if (Next.is(tok::raw_identifier) &&
        llvm::is_contained(Macros, Next.getRawIdentifier()))
      return Next.getLocation();
    Scanner.scan(Next);
  }
  return Found.empty() ? SourceLocation() : Found.front().Where;
}

void reportPrecompiledAnnotations(CompilerInstance &Compiler) {
  llvm::IntrusiveRefCntPtr<ASTReader> Reader = Compiler.getASTReader();
  if (!Reader)
    return;
  const std::vector<llvm::StringRef> Macros =
      annotationMacros(Compiler.getPreprocessorOpts());
  auto Check = [&](const serialization::InputFile &Input, bool) {
    if (!Input.getFile())
      return;
    if (SourceLocation Where =
            findAnnotation(Compiler, *Input.getFile(), Macros);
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

static void collectClasses(Decl &Declared,
                           std::vector<CXXRecordDecl *> &Found) {
  if (auto *Template = dyn_cast<ClassTemplateDecl>(&Declared)) {
    collectClasses(*Template->getTemplatedDecl(), Found);
    if (Template->isFirstDecl())
      for (ClassTemplateSpecializationDecl *Instance :
           Template->specializations())
        if (Instance->getSpecializationKind() == TSK_ImplicitInstantiation)
          collectClasses(*Instance, Found);
    return;
  }
  auto *Class = dyn_cast<CXXRecordDecl>(&Declared);
  if (Class && Class->isFromASTFile() && Class->isThisDeclarationADefinition())
    Found.push_back(Class);
  if (isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl, ExportDecl,
          CXXRecordDecl>(Declared))
    for (Decl *Inner : cast<DeclContext>(Declared).decls())
      collectClasses(*Inner, Found);
}

void addPrecompiledClasses(CompilerInstance &Compiler,
                           std::vector<CXXRecordDecl *> &Classes) {
  if (!Compiler.getASTReader())
    return;
  std::vector<CXXRecordDecl *> Found;
  collectClasses(*Compiler.getASTContext().getTranslationUnitDecl(), Found);
  // This file may have instantiated what the header only declared.
  llvm::DenseSet<CXXRecordDecl *> Known(llvm::from_range, Classes);
  llvm::erase_if(
      Found, [&](CXXRecordDecl *Class) { return !Known.insert(Class).second; });
  Classes.insert(Classes.begin(), Found.begin(), Found.end());
}

} // namespace invar
