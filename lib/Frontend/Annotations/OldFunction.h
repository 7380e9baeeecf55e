// The function that 'old' names in a postcondition.

#ifndef INVAR_FRONTEND_ANNOTATIONS_OLDFUNCTION_H
#define INVAR_FRONTEND_ANNOTATIONS_OLDFUNCTION_H

namespace clang {
class Expr;
class FunctionTemplateDecl;
class Sema;
class VarDecl;
} // namespace clang

namespace invar {

/// 'template <class T> const T &old(const T &) noexcept', which lookup finds
/// only where the clause parser puts it in scope.
class OldFunction {
public:
  explicit OldFunction(clang::Sema &Actions);

  clang::FunctionTemplateDecl &declaration() const { return *Template; }

  /// The operand if Candidate calls this function, and otherwise null.
  const clang::Expr *operandOf(const clang::Expr &Candidate) const;

  /// Reports each use in Condition that makes no sense.
  void checkUses(clang::Expr &Condition, bool InPostcondition,
                 const clang::VarDecl *Result) const;

private:
  clang::Sema &Actions;
  clang::FunctionTemplateDecl *Template;
};

} // namespace invar

#endif
