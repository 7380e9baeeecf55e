// The user's annotations, as Clang expressions.

#ifndef INVAR_FRONTEND_ANNOTATIONS_H
#define INVAR_FRONTEND_ANNOTATIONS_H

#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/ArrayRef.h"

#include <string>
#include <vector>

namespace clang {
class CXXRecordDecl;
class Expr;
class FunctionDecl;
class NamedDecl;
class Stmt;
class VarDecl;
} // namespace clang

namespace invar {

/// One attribute, not yet split at '&&'. Nothing in it is dependent.
struct Annotation {
  /// Of type bool, or a call to a void function whose asserts are the clauses.
  /// A conjunct that needs an incomplete type is a RecoveryExpr, whose operands
  /// are the fields that it may read, or missing if it may read more.
  const clang::Expr *Condition = nullptr;
  std::string Tag;
  /// The attribute's name.
  clang::SourceLocation Where;
  /// In a postcondition, the variable that names the result, if any.
  const clang::VarDecl *Result = nullptr;
};

/// A parameter in a condition may be that of any declaration of the function;
/// its position says which.
struct Contract {
  std::vector<Annotation> Pre, Post;
  bool CallbackFree = false;
};

/// What lowering asks about a complete translation unit.
class Annotations {
public:
  virtual ~Annotations() = default;

  /// Classes with clauses of their own, instantiations included.
  virtual std::vector<const clang::CXXRecordDecl *> annotatedClasses() = 0;
  /// All classes that the compiler has defined so far, in order.
  virtual std::vector<const clang::CXXRecordDecl *> definedClasses() = 0;
  /// Annotated templates that have no instantiation.
  virtual std::vector<const clang::NamedDecl *> uninstantiated() = 0;
  /// Function templates, and members of templates, for which definitionOf has
  /// stopped instantiating because they lead to themselves without end.
  virtual std::vector<const clang::NamedDecl *> runaways() = 0;

  /// From the class head and the data members, without those of bases.
  virtual llvm::ArrayRef<Annotation>
  invariantOf(const clang::CXXRecordDecl &Record) = 0;
  /// From all its declarations, without those of functions that it overrides.
  virtual const Contract &contractOf(const clang::FunctionDecl &Function) = 0;
  /// Of a for, range-for, while or do statement in the body of Within.
  virtual llvm::ArrayRef<Annotation>
  invariantOf(const clang::Stmt &Loop, const clang::FunctionDecl &Within) = 0;
  /// The operand if Candidate is 'old(operand)', and otherwise null.
  virtual const clang::Expr *oldOperand(const clang::Expr &Candidate) = 0;

  /// The declaration that has the body, instantiated now if need be, silently
  /// and without effect on the object file. Null if there is none to be had.
  virtual const clang::FunctionDecl *
  definitionOf(const clang::FunctionDecl &Function) = 0;
};

} // namespace invar

#endif
