// Places, text and names, as the user would know them.

#ifndef INVAR_FRONTEND_LOWER_SOURCE_H
#define INVAR_FRONTEND_LOWER_SOURCE_H

#include "invar/IR/Location.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringMap.h"

namespace invar::lowering {

// Nearly every line of lowering names something of Clang's. Where both have a
// name, such as Type, it is ours.
using namespace clang;

class SourceMap {
public:
  explicit SourceMap(ASTContext &AST)
      : AST(AST), Sources(AST.getSourceManager()) {}

  /// Inside a macro, the place where the user wrote it.
  Location locate(SourceRange Tokens);
  /// On one line.
  std::string text(const Expr &Written) const;
  std::string spell(QualType Ty) const;
  /// "void withdraw(int)".
  std::string signature(const FunctionDecl &Function) const;
  bool inSystemHeader(const Decl &Declared) const;

private:
  PrintingPolicy policy() const;

  ASTContext &AST;
  SourceManager &Sources;
  llvm::StringMap<std::shared_ptr<const std::string>> Files;
};

/// Without scope or template arguments.
std::string shortName(const NamedDecl &Named);
/// Without template arguments, and inline or unnamed namespaces. A lambda has
/// the name of what is around it.
std::string qualifiedName(const NamedDecl &Named);
/// In namespace std, or in one that is reserved to the implementation.
bool inStandardNamespace(const Decl &Declared);

/// Visits Root and all in it, parents first; of a generic lambda, each
/// instantiation. Visit returns whether to look inside.
void forEachNode(const Stmt *Root,
                 llvm::function_ref<bool(const Stmt &)> Visit);
bool containsNode(const Stmt *Root,
                  llvm::function_ref<bool(const Stmt &)> Matches);
/// The call operator, or those of its instantiations that have a body.
SmallVector<const CXXMethodDecl *, 2>
callOperators(const CXXRecordDecl &Closure);
/// 'this' or '*this', also converted to a base.
bool isOwnObject(const Expr &Object);
const Expr &beforeVoidCasts(const Expr &Pointer);
/// What a pointer points to before its casts to 'void *'; null for no pointer.
QualType pointeeAsWritten(const Expr &Pointer);
/// An object has the address of its first member, and not of every base. In
/// the IR it is the other way round, and the members of a union are apart.
bool comparesLayout(const BinaryOperator &Comparison);
/// The operand if the whole body of Definition is one return statement.
const Expr *soleReturnValue(const FunctionDecl &Definition);
/// The operands of the '&&'s at the top of Condition, or else itself.
SmallVector<const Expr *, 4> conjunctsOf(const Expr &Condition);

} // namespace invar::lowering

#endif
