// Invariants that an option gives to a class, for code that cannot be edited.

#include "NamedInvariants.h"

#include "Complain.h"
#include "Lower/Source.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Regex.h"

using namespace clang;

namespace invar {

/// The first ':' that is not part of '::'.
static std::size_t findSeparator(llvm::StringRef Option) {
  std::size_t Colon = Option.find(':');
  while (Option.substr(Colon).starts_with("::"))
    Colon = Option.find(':', Colon + 2);
  return Colon;
}

/// Inline and anonymous namespaces may be left out of Path.
static bool hasPath(const DeclContext &Context,
                    llvm::ArrayRef<llvm::StringRef> Path) {
  if (Context.isTranslationUnit())
    return Path.empty();
  const DeclContext &Parent = *Context.getParent();
  const auto *Named = dyn_cast<NamedDecl>(&Context);
  if (Named && Named->getIdentifier() && !Path.empty() &&
      Named->getName() == Path.back().trim() &&
      hasPath(Parent, Path.drop_back()))
    return true;
  const auto *Space = dyn_cast<NamespaceDecl>(&Context);
  bool IsOptional = Space ? Space->isInline() || Space->isAnonymousNamespace()
                          : Context.isTransparentContext();
  return IsOptional && hasPath(Parent, Path);
}

/// In Pattern, '*' stands for any text. One that begins so leaves out system
/// headers, where a clause would put the code in the place of its model.
static std::vector<CXXRecordDecl *>
classesMatching(llvm::StringRef Pattern,
                llvm::ArrayRef<CXXRecordDecl *> Classes) {
  std::string Source = llvm::Regex::escape(Pattern);
  for (std::size_t At = 0; (At = Source.find("\\*", At)) != std::string::npos;)
    Source[At] = '.';
  const llvm::Regex Whole("^" + Source + "$");
  std::vector<CXXRecordDecl *> Found;
  for (CXXRecordDecl *Class : Classes) {
    const SourceManager &Sources = Class->getASTContext().getSourceManager();
    if (Class->getIdentifier() && !Class->isInvalidDecl() &&
        !isTemplateInstantiation(Class->getTemplateSpecializationKind()) &&
        !Class->getTemplateInstantiationPattern() &&
        !(Pattern.starts_with('*') &&
          Sources.isInSystemHeader(Class->getLocation())) &&
        Whole.match(lowering::qualifiedName(*Class)))
      Found.push_back(Class);
  }
  return Found;
}

static std::vector<CXXRecordDecl *>
classesNamed(llvm::StringRef Name, llvm::ArrayRef<CXXRecordDecl *> Classes) {
  Name.consume_front("::");
  if (Name.contains('*'))
    return classesMatching(Name, Classes);
  llvm::SmallVector<llvm::StringRef> Path;
  Name.split(Path, "::");
  std::vector<CXXRecordDecl *> Found;
  for (CXXRecordDecl *Class : Classes)
    if (Class->getIdentifier() && hasPath(*Class, Path) &&
        !isTemplateInstantiation(Class->getTemplateSpecializationKind()))
      Found.push_back(Class);
  // A specialization has other members, so it is meant only if nothing else is.
  auto IsSpecialization = llvm::IsaPred<ClassTemplateSpecializationDecl>;
  if (!llvm::all_of(Found, IsSpecialization))
    llvm::erase_if(Found, IsSpecialization);
  return Found;
}

/// Gives the option a place, so that diagnostics can show it.
static FileID createBuffer(SourceManager &Sources, llvm::StringRef Option,
                           const CXXRecordDecl &Class) {
  return Sources.createFileID(
      llvm::MemoryBuffer::getMemBufferCopy(Option, "<command line>"),
      SrcMgr::C_User, 0, 0, Sources.getExpansionLoc(Class.getLocation()));
}

/// The tokens of File from Offset on, with macros expanded, and an end token.
static std::vector<Token> tokenize(Preprocessor &PP, FileID File,
                                   std::size_t Offset) {
  SourceManager &Sources = PP.getSourceManager();
  llvm::StringRef Text = Sources.getBufferData(File);
  Lexer Raw(Sources.getLocForStartOfFile(File), PP.getLangOpts(), Text.begin(),
            Text.begin() + Offset, Text.end());
  std::vector<Token> Tokens;
  do {
    Raw.LexFromRawLexer(Tokens.emplace_back());
    if (Tokens.back().is(tok::raw_identifier))
      PP.LookUpIdentifierInfo(Tokens.back());
  } while (Tokens.back().isNot(tok::eof));

  // A macro call that is left open swallows one end token.
  Tokens.insert(Tokens.end(), 2, Token(Tokens.back()));
  auto Stream = std::make_unique<Token[]>(Tokens.size());
  llvm::copy(Tokens, Stream.get());
  PP.EnterTokenStream(std::move(Stream), Tokens.size(),
                      /*DisableMacroExpansion=*/false, /*IsReinject=*/true);
  Tokens.clear();
  do
    PP.Lex(Tokens.emplace_back());
  while (Tokens.back().isNot(tok::eof));
  return Tokens;
}

/// The user asked for this class, so this is said even where warnings are off.
static void warnOfMissingClass(DiagnosticsEngine &Engine,
                               llvm::StringRef Name) {
  bool WereIgnored = Engine.getIgnoreAllWarnings();
  Engine.setIgnoreAllWarnings(false);
  complain(
      Engine, {},
      "this file defines no class '%0', so its invariant is not verified here",
      DiagnosticsEngine::Warning)
      << Name;
  Engine.setIgnoreAllWarnings(WereIgnored);
}

void attachNamedInvariant(Sema &Actions, llvm::StringRef Option,
                          llvm::ArrayRef<CXXRecordDecl *> Classes,
                          AttributeCapture &Capture, bool Expected) {
  std::size_t Separator = findSeparator(Option);
  llvm::StringRef Name = Option.take_front(Separator).trim();
  if (Separator == llvm::StringRef::npos || Name.empty()) {
    complain(Actions.Diags, {},
             "the invariant '%0' is not of the form 'Class: condition'")
        << Option;
    return;
  }
  std::vector<CXXRecordDecl *> Found = classesNamed(Name, Classes);
  if (Found.empty() && Expected)
    warnOfMissingClass(Actions.Diags, Name);
  for (CXXRecordDecl *Class : Found) {
    FileID File = createBuffer(Actions.SourceMgr, Option, *Class);
    WrittenAttribute Invariant{AttributeKind::Invariant, "invariant"};
    Invariant.Arguments = tokenize(Actions.PP, File, Separator + 1);
    Invariant.Arguments.pop_back();
    Invariant.Where = Actions.SourceMgr.getLocForStartOfFile(File);
    Invariant.End = Actions.SourceMgr.getLocForEndOfFile(File);
    Capture.attach(std::move(Invariant), *Class);
  }
}

} // namespace invar
