// Puts Sema back in the place of a clause, after the end of the file.

#ifndef INVAR_FRONTEND_ANNOTATIONS_CLAUSECONTEXT_H
#define INVAR_FRONTEND_ANNOTATIONS_CLAUSECONTEXT_H

#include "AttributeCapture.h"

#include "clang/Sema/Sema.h"

namespace invar {

/// Owner and the contexts that it is written in, outermost first.
llvm::SmallVector<clang::DeclContext *> lexicalNest(clang::NamedDecl &Owner);

/// While it lives, expressions are built as if in Owner, which is the owner of
/// Clause or an instantiation of it. Names are the caller's concern.
class ClauseContext {
public:
  ClauseContext(clang::Sema &Actions, const Attachment &Clause,
                clang::NamedDecl &Owner);
  ClauseContext(const ClauseContext &) = delete;
  ClauseContext &operator=(const ClauseContext &) = delete;
  ~ClauseContext();

  /// The function that the clause is in: Owner, or a const member made for it.
  clang::FunctionDecl &function() const { return *Function; }

  /// A variable for the result of Owner. Null, after an error, if it has none.
  clang::VarDecl *declareResult(clang::IdentifierInfo *Name,
                                clang::SourceLocation Where);

  /// Makes a full expression of type bool, or leaves a void call as it is.
  /// Null after an error.
  clang::Expr *finishCondition(clang::ExprResult Condition);

private:
  void enter(clang::FunctionDecl &Entered);
  void giveParametersTo(clang::FunctionDecl &Receiver);

  clang::Sema &Actions;
  const WrittenAttribute &Written;
  clang::NamedDecl &Owner;
  clang::FunctionDecl *Function;
  clang::Sema::ContextRAII Saved;
  unsigned FunctionScopes = 0;
};

} // namespace invar

#endif
