// The places where the user's code names its functions.

#include "lsp/Mentions.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/AST/Expr.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace clang;

namespace invar::lsp {
namespace {

class MentionFinder : public DynamicRecursiveASTVisitor {
public:
  explicit MentionFinder(ASTContext &AST)
      : AST(AST), Sources(AST.getSourceManager()) {}

  bool TraverseDecl(Decl *Declared) override {
    return (Declared && Sources.isInSystemHeader(Declared->getLocation())) ||
           DynamicRecursiveASTVisitor::TraverseDecl(Declared);
  }
  bool VisitFunctionDecl(FunctionDecl *Function) override {
    return add(Function, Function->getNameInfo());
  }
  bool VisitMemberExpr(MemberExpr *Use) override {
    return add(Use->getMemberDecl(), Use->getMemberNameInfo());
  }
  bool VisitDeclRefExpr(DeclRefExpr *Use) override {
    return add(Use->getDecl(), Use->getNameInfo());
  }

  Mentions Found;

private:
  bool add(const Decl *Named, const DeclarationNameInfo &Name);

  ASTContext &AST;
  const SourceManager &Sources;
};

bool MentionFinder::add(const Decl *Named, const DeclarationNameInfo &Name) {
  const auto *Function = dyn_cast<FunctionDecl>(Named);
  const FunctionDecl *Defined = Function ? Function->getDefinition() : nullptr;
  if (!Defined)
    return true;
  Location Where = locateToken(Name.getLoc(), Sources, AST.getLangOpts());
  if (!Where)
    return true;
  if (const Location Last =
          locateToken(Name.getEndLoc(), Sources, AST.getLangOpts());
      Last.Line == Where.Line)
    Where.EndColumn = Last.EndColumn;
  Found[Sources.getFileLoc(Defined->getLocation()).getRawEncoding()].push_back(
      std::move(Where));
  return true;
}

} // namespace

Mentions findMentions(ASTContext &AST) {
  MentionFinder Finder(AST);
  Finder.TraverseAST(AST);
  return std::move(Finder.Found);
}

Location locateToken(SourceLocation Where, const SourceManager &Sources,
                     const LangOptions &Language) {
  Where = Sources.getFileLoc(Where);
  const PresumedLoc Presumed = Sources.getPresumedLoc(Where);
  if (Presumed.isInvalid())
    return {};
  return {std::make_shared<const std::string>(Presumed.getFilename()),
          Presumed.getLine(), Presumed.getColumn(), Presumed.getLine(),
          Presumed.getColumn() +
              Lexer::MeasureTokenLength(Where, Sources, Language)};
}

} // namespace invar::lsp
