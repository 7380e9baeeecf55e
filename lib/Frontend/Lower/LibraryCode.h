// What the source of a library without a model tells of it.

#ifndef INVAR_FRONTEND_LOWER_LIBRARYCODE_H
#define INVAR_FRONTEND_LOWER_LIBRARYCODE_H

#include "Unit.h"

namespace invar::lowering {

/// What an instance of a library's template does with the program, itself or
/// through other instances.
struct ProgramUse {
  /// The user's functions that it may call.
  std::vector<const FunctionDecl *> Runs;
  /// A variable of the user's through which it can change something.
  const VarDecl *Global = nullptr;
  /// What it uses that can break an invariant: a field that it may write, a
  /// routine that is not public, or a class that it builds as an aggregate.
  const NamedDecl *Opens = nullptr;

  bool empty() const { return Runs.empty() && !Global && !Opens; }
};

class LibraryCode {
public:
  explicit LibraryCode(UnitLowering &Host) : Host(Host) {}

  /// Whether a body is small with all that it calls in the library, and can be
  /// followed without meeting the library's own machinery.
  bool isSimple(const FunctionDecl &Definition);
  /// Whether a body names a variable of the library's, which opaque functions
  /// may change.
  bool hasStaticState(const FunctionDecl &Definition);
  const ProgramUse &useOfProgram(const FunctionDecl &Callee);
  /// Whether a function of the user's needs nothing of its caller, returns
  /// normally, and reaches no more than it is given.
  bool isTame(const FunctionDecl &Start);
  /// Whether code that gets it as const can neither write nor call anything
  /// that has an invariant.
  bool isPlainData(QualType Ty);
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
  const VarDecl *usersVariable(const Stmt &Node);
  void noteOpenings(const FunctionDecl &Instance, ProgramUse &Use);
  bool namesClass(const TemplateArgument &Given, const CXXRecordDecl &Heir);

  UnitLowering &Host;
  llvm::DenseMap<const Decl *, bool> Simple, Tame, Plain;
  llvm::DenseMap<const DeclContext *, bool> Mentions;
  std::map<const Decl *, ProgramUse> Uses;
  std::optional<llvm::DenseSet<const Decl *>> Subclassed;
};

} // namespace invar::lowering

#endif
