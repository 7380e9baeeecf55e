// Annotations that an option gives by name, for code that cannot be edited.

#include "NamedAnnotations.h"

#include "Complain.h"
#include "Lower/Source.h"

#include "clang/AST/DeclFriend.h"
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

/// In Pattern, '*' stands for any text, unless it names an operator.
static llvm::Regex regexFor(llvm::StringRef Pattern) {
  std::string Source = llvm::Regex::escape(Pattern);
  for (std::size_t At = 0; (At = Source.find("\\*", At)) != std::string::npos;
       ++At)
    if (!llvm::StringRef(Source).take_front(At).ends_with("operator"))
      Source[At] = '.';
  return {"^" + Source + "$"};
}

/// A Pattern that begins with '*' leaves out system headers, where a clause
/// would put the code in the place of its model.
static std::vector<CXXRecordDecl *>
classesMatching(llvm::StringRef Pattern,
                llvm::ArrayRef<CXXRecordDecl *> Classes) {
  const llvm::Regex Whole = regexFor(Pattern);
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
                           const Decl &Subject) {
  return Sources.createFileID(
      llvm::MemoryBuffer::getMemBufferCopy(Option, "<command line>"),
      SrcMgr::C_User, 0, 0, Sources.getExpansionLoc(Subject.getLocation()));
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

/// The user asked for this name, so this is said even where warnings are off.
static void warnOfAbsence(DiagnosticsEngine &Engine, const llvm::Twine &Text) {
  bool WereIgnored = Engine.getIgnoreAllWarnings();
  Engine.setIgnoreAllWarnings(false);
  complain(Engine, {}, "%0", DiagnosticsEngine::Warning) << Text.str();
  Engine.setIgnoreAllWarnings(WereIgnored);
}

/// Gives Attribute a place near Subject, and what follows the name in Option.
static WrittenAttribute readOption(Sema &Actions, WrittenAttribute Attribute,
                                   llvm::StringRef Option,
                                   const Decl &Subject) {
  FileID File = createBuffer(Actions.SourceMgr, Option, Subject);
  if (Attribute.Kind != AttributeKind::CallbackFree) {
    Attribute.Arguments = tokenize(Actions.PP, File, findSeparator(Option) + 1);
    Attribute.Arguments.pop_back();
  }
  Attribute.Where = Actions.SourceMgr.getLocForStartOfFile(File);
  Attribute.End = Actions.SourceMgr.getLocForEndOfFile(File);
  return Attribute;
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
    warnOfAbsence(Actions.Diags,
                  "this file defines no class '" + Name +
                      "', so its invariant is not verified here");
  for (CXXRecordDecl *Class : Found)
    Capture.attach(readOption(Actions, {AttributeKind::Invariant, "invariant"},
                              Option, *Class),
                   *Class);
}

/// The first declarations of functions, with the qualified name of each.
using FunctionList = llvm::MapVector<FunctionDecl *, std::string>;

/// The models of the standard library take no contract.
static void collectFunctions(Decl &Declared, FunctionList &Found) {
  if (Declared.isImplicit() || Declared.isInvalidDecl() ||
      lowering::inStandardNamespace(Declared))
    return;
  if (auto *Friend = dyn_cast<FriendDecl>(&Declared)) {
    if (NamedDecl *Named = Friend->getFriendDecl();
        Named && Named->getAsFunction())
      collectFunctions(*Named, Found);
  } else if (FunctionDecl *Function = Declared.getAsFunction()) {
    if (!Function->isDeleted() && !isa<CXXDeductionGuideDecl>(Function))
      Found.try_emplace(Function->getCanonicalDecl(),
                        lowering::qualifiedName(*Function));
  } else if (auto *Template = dyn_cast<ClassTemplateDecl>(&Declared)) {
    collectFunctions(*Template->getTemplatedDecl(), Found);
  } else if (auto *Class = dyn_cast<CXXRecordDecl>(&Declared);
             Class ? !isTemplateInstantiation(
                         Class->getTemplateSpecializationKind())
                   : isa<TranslationUnitDecl, NamespaceDecl, LinkageSpecDecl,
                         ExportDecl>(Declared)) {
    for (Decl *Inner : cast<DeclContext>(Declared).decls())
      collectFunctions(*Inner, Found);
  }
}

static std::string withoutSpaces(llvm::StringRef Text) {
  std::string Packed = Text.str();
  llvm::erase(Packed, ' ');
  return Packed;
}

static std::vector<FunctionDecl *> functionsNamed(llvm::StringRef Name,
                                                  const FunctionList &Functions,
                                                  ASTContext &AST) {
  Name.consume_front("::");
  const std::size_t Call = Name.find("operator()");
  const std::size_t List = Name.find(
      '(',
      Call == llvm::StringRef::npos ? 0 : Call + std::strlen("operator()"));
  const std::string Parameters = withoutSpaces(Name.substr(List));
  const llvm::Regex Whole = regexFor(Name.take_front(List).trim());
  const lowering::SourceMap Source(AST);
  std::vector<FunctionDecl *> Found;
  for (const auto &[Function, Qualified] : Functions)
    if (Whole.match(Qualified) &&
        !(Name.starts_with('*') && Source.inSystemHeader(*Function)) &&
        (Parameters.empty() ||
         llvm::StringRef(withoutSpaces(Source.signature(*Function)))
             .contains(withoutSpaces(lowering::shortName(*Function)) +
                       Parameters)))
      Found.push_back(Function);
  return Found;
}

/// The earliest declaration that has the most of the parameters which a
/// condition names.
static FunctionDecl &declarationFor(const WrittenAttribute &Attribute,
                                    FunctionDecl &First) {
  auto Named = [&](const FunctionDecl *Each) {
    return llvm::count_if(Each->parameters(), [&](const ParmVarDecl *P) {
      return P->getIdentifier() && Attribute.mentions(P->getIdentifier());
    });
  };
  FunctionDecl *Best = First.getMostRecentDecl();
  for (FunctionDecl *Each = Best; Each; Each = Each->getPreviousDecl())
    if (Named(Each) >= Named(Best))
      Best = Each;
  return *Best;
}

static WrittenAttribute attributeFor(NamedContract::Kind Is) {
  switch (Is) {
  case NamedContract::Kind::Pre:
    return {AttributeKind::Pre, "pre"};
  case NamedContract::Kind::Post:
    return {AttributeKind::Post, "post"};
  case NamedContract::Kind::CallbackFree:
    return {AttributeKind::CallbackFree, "callback_free"};
  }
  llvm_unreachable("every kind is handled");
}

void attachNamedContracts(Sema &Actions,
                          llvm::ArrayRef<NamedContract> Contracts,
                          AttributeCapture &Capture) {
  if (Contracts.empty())
    return;
  FunctionList Functions;
  collectFunctions(*Actions.Context.getTranslationUnitDecl(), Functions);
  for (const auto &[Is, Text, Expected] : Contracts) {
    const llvm::StringRef Name =
        llvm::StringRef(Text).take_front(findSeparator(Text)).trim();
    const std::vector<FunctionDecl *> Found =
        functionsNamed(Name, Functions, Actions.Context);
    if (Found.empty() && Expected)
      warnOfAbsence(Actions.Diags, "this file declares no function '" + Name +
                                       "', so its '" + attributeFor(Is).Name +
                                       "' has no effect here");
    for (FunctionDecl *Function : Found) {
      WrittenAttribute Attribute =
          readOption(Actions, attributeFor(Is), Text, *Function);
      FunctionDecl &Owner = declarationFor(Attribute, *Function);
      Capture.attach(std::move(Attribute), Owner);
    }
  }
}

} // namespace invar
