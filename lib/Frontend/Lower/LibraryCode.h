// What the source of a library without a model tells of it.

#ifndef INVAR_FRONTEND_LOWER_LIBRARYCODE_H
#define INVAR_FRONTEND_LOWER_LIBRARYCODE_H

#include "Unit.h"

namespace invar::lowering {

class LibraryCode {
public:
  explicit LibraryCode(UnitLowering &Host) : Host(Host) {}

  /// Whether a body is small with all that it calls in the library, and can be
  /// followed without meeting the library's own machinery.
  bool isSimple(const FunctionDecl &Definition);
  /// The user's functions that an instance of a library's template names,
  /// itself or through other instances.
  ArrayRef<const FunctionDecl *> usersCodeIn(const FunctionDecl &Callee);
  /// Whether a function of the user's can reach more than it is given.
  bool roams(const FunctionDecl &Start);
  /// Whether the type is made from a class or enumeration of the user's.
  bool mentionsUser(QualType Ty);
  /// Whether a class of the user's derives from Base.
  bool isSubclassed(const CXXRecordDecl &Base);
  /// Whether the routines of a library's class could break a clause of Heir: if
  /// the clause reads that base, or the base knows its subclass.
  bool isEntangled(const CXXRecordDecl &Base, const CXXRecordDecl &Heir);

private:
  bool mentionsUser(ArrayRef<TemplateArgument> Arguments);
  bool mentionsUser(const DeclContext &Scope);
  bool runsOwnCode(const Stmt &Node);

  UnitLowering &Host;
  llvm::DenseMap<const Decl *, bool> Simple;
  llvm::DenseMap<const DeclContext *, bool> Mentions;
  std::map<const Decl *, std::vector<const FunctionDecl *>> UsersCode;
};

} // namespace invar::lowering

#endif
