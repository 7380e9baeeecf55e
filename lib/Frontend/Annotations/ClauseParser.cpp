// Parses a clause with the compiler's own parser, after the end of the file.

#include "ClauseParser.h"

#include "ClauseContext.h"
#include "CompilerInternals.h"
#include "Complain.h"

#include "clang/Lex/LiteralSupport.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/Lookup.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace invar {
namespace {

class ClauseParser {
public:
  ClauseParser(Parser &Host, const Attachment &Clause)
      : Host(Host), Actions(Host.getActions()), Clause(Clause),
        Written(*Clause.Written), Context(Actions, Clause, *Clause.Owner),
        Depth(templateDepthOf(Host), 0), Scopes(Host) {}

  std::optional<Annotation> parse(AttributeCapture &Capture,
                                  const OldFunction &Old);

private:
  void reenterScopes();
  void reenterBlocks(const DeclContext &Function);
  void declare(NamedDecl &Named);
  bool needsOld(IdentifierInfo &Name);
  void replay(llvm::ArrayRef<Token> Tokens, AttributeCapture &Capture);
  void parseTag(std::string &Tag);
  const Token &next() const { return Host.getCurToken(); }

  Parser &Host;
  Sema &Actions;
  const Attachment &Clause;
  const WrittenAttribute &Written;
  ClauseContext Context;
  llvm::SaveAndRestore<unsigned> Depth;
  Parser::MultiParseScope Scopes;
};

} // namespace

void ClauseParser::declare(NamedDecl &Named) {
  Scope *Innermost = Host.getCurScope();
  if (auto *Directive = dyn_cast<UsingDirectiveDecl>(&Named)) {
    Innermost->PushUsingDirective(Directive);
  } else if (Named.getDeclName()) {
    Innermost->AddDecl(&Named);
    Actions.IdResolver.AddDecl(&Named);
  }
}

void ClauseParser::reenterBlocks(const DeclContext &Function) {
  for (const std::vector<NamedDecl *> &Block : Clause.Blocks) {
    Scopes.Enter(Scope::DeclScope);
    for (NamedDecl *Local : Block)
      if (Local->getLexicalDeclContext()->getRedeclContext() == &Function)
        declare(*Local);
  }
}

void ClauseParser::reenterScopes() {
  constexpr unsigned FunctionScope =
      Scope::FnScope | Scope::DeclScope | Scope::CompoundStmtScope;
  for (DeclContext *Level : lexicalNest(*Clause.Owner)) {
    auto *Class = dyn_cast<CXXRecordDecl>(Level);
    if (Class && Class->isLambda())
      continue;
    templateDepthOf(Host) +=
        Host.ReenterTemplateScopes(Scopes, cast<Decl>(Level));
    auto *Function = dyn_cast<FunctionDecl>(Level);
    if (!Function) {
      Scopes.Enter(Class ? Scope::DeclScope | Scope::ClassScope
                         : Scope::DeclScope);
      Host.getCurScope()->setEntity(Level);
      continue;
    }
    Scopes.Enter(FunctionScope);
    Host.getCurScope()->setEntity(Function == Clause.Owner ? &Context.function()
                                                           : Function);
    for (ParmVarDecl *Parameter : Function->parameters())
      declare(*Parameter);
    reenterBlocks(*Function);
  }
  bool InClass = isa<CXXRecordDecl>(Clause.Owner);
  Scopes.Enter(InClass ? FunctionScope : unsigned{Scope::DeclScope});
  if (InClass)
    Host.getCurScope()->setEntity(&Context.function());
}

/// Whether the clause calls an 'old' that is not the user's.
bool ClauseParser::needsOld(IdentifierInfo &Name) {
  auto IsCall = [&](const Token &Callee, const Token &Next) {
    return Callee.is(tok::identifier) && Callee.getIdentifierInfo() == &Name &&
           Next.is(tok::l_paren);
  };
  if (std::ranges::adjacent_find(Written.Arguments, IsCall) ==
      Written.Arguments.end())
    return false;
  LookupResult Found(Actions, &Name, Written.Where, Sema::LookupOrdinaryName);
  Found.suppressDiagnostics();
  Actions.LookupName(Found, Host.getCurScope());
  return llvm::all_of(Found, [&](const NamedDecl *Other) {
    return Other->getDeclContext()->getRedeclContext()->isFileContext() &&
           Actions.SourceMgr.isBeforeInTranslationUnit(
               Written.Where, Other->getCanonicalDecl()->getLocation());
  });
}

void ClauseParser::replay(llvm::ArrayRef<Token> Tokens,
                          AttributeCapture &Capture) {
  // No lexer is left beneath this stream, so lookahead must not run past it.
  constexpr std::size_t Padding = 16;
  std::size_t Size = Tokens.size() + 1 + Padding;
  auto Stream = std::make_unique<Token[]>(Size);
  llvm::copy(Tokens, Stream.get());
  Capture.scan({Stream.get(), Tokens.size()});
  for (std::size_t I = Tokens.size(); I != Size; ++I) {
    Stream[I].startToken();
    Stream[I].setKind(I == Tokens.size() ? tok::r_paren : tok::eof);
    Stream[I].setLocation(Written.End);
  }
  Actions.PP.EnterTokenStream(std::move(Stream), Size,
                              /*DisableMacroExpansion=*/true,
                              /*IsReinject=*/true);
  Host.ConsumeAnyToken();
}

void ClauseParser::parseTag(std::string &Tag) {
  llvm::SmallVector<Token, 1> Pieces;
  for (; next().is(tok::string_literal); Host.ConsumeAnyToken())
    Pieces.push_back(next());
  if (Pieces.empty()) {
    complain(Actions, next().getLocation(),
             "expected a tag in quotes; join conditions with '&&'");
    return;
  }
  StringLiteralParser Literal(Pieces, Actions.PP);
  if (!Literal.hadError)
    Tag = Literal.GetString();
}

std::optional<Annotation> ClauseParser::parse(AttributeCapture &Capture,
                                              const OldFunction &Old) {
  DiagnosticErrorTrap Errors(Actions.Diags);
  bool IsPost = Written.Kind == AttributeKind::Post;
  Annotation Parsed{.Where = Written.Where};
  reenterScopes();
  llvm::ArrayRef<Token> Tokens = Written.Arguments;
  if (Tokens.size() > 1 && Tokens[0].is(tok::identifier) &&
      Tokens[1].is(tok::colon)) {
    if (!IsPost) {
      complain(Actions, Tokens[0].getLocation(),
               "only a postcondition can name the result");
      return std::nullopt;
    }
    VarDecl *Result = Context.declareResult(Tokens[0].getIdentifierInfo(),
                                            Tokens[0].getLocation());
    if (!Result)
      return std::nullopt;
    declare(*Result);
    Parsed.Result = Result;
    Tokens = Tokens.drop_front(2);
  }
  if (needsOld(*Old.declaration().getIdentifier()))
    declare(Old.declaration());

  replay(Tokens, Capture);
  ExprResult Expression = Host.ParseAssignmentExpression();
  if (!Errors.hasErrorOccurred() && next().is(tok::comma)) {
    Host.ConsumeAnyToken();
    parseTag(Parsed.Tag);
  }
  if (!Errors.hasErrorOccurred() &&
      (next().isNot(tok::r_paren) || next().getLocation() != Written.End))
    complain(Actions, next().getLocation(), "expected the end of the clause");
  while (next().isNot(tok::eof))
    Host.ConsumeAnyToken();
  if (Errors.hasErrorOccurred())
    return std::nullopt;

  Expr *Condition = Context.finishCondition(Expression);
  if (Condition)
    Old.checkUses(*Condition, IsPost, Parsed.Result);
  else if (!Errors.hasErrorOccurred())
    complain(Actions, Written.Where, "this clause uses something invalid");
  if (Errors.hasErrorOccurred())
    return std::nullopt;
  Parsed.Condition = Condition;
  return Parsed;
}

std::optional<Annotation> parseClause(Parser &Parser, AttributeCapture &Capture,
                                      const OldFunction &Old,
                                      const Attachment &Clause) {
  return ClauseParser(Parser, Clause).parse(Capture, Old);
}

} // namespace invar
