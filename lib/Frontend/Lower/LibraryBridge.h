// Stands between the lowering of a body and the models of the library.

#ifndef INVAR_FRONTEND_LOWER_LIBRARYBRIDGE_H
#define INVAR_FRONTEND_LOWER_LIBRARYBRIDGE_H

#include "Body.h"

namespace invar::lowering {

/// Has the compiler build the expression that a model asks for, over stand-ins
/// for its operands, and lowers that like any other.
class LibraryBridge final : public Language {
public:
  explicit LibraryBridge(BodyLowering &Body)
      : Body(Body), Host(Body.Host), AST(Body.AST), Actions(Host.Actions),
        Code(Body.Code),
        Where(SourceLocation::getFromRawEncoding(Code.Where.Caret)) {}

  Operand operand(const Actual &Passed, QualType Parameter);
  bool foldRecord(const CallExpr &Call, Term Destination);
  /// Tells the model which alternative of a variant the callee deals with.
  void chooseAlternative(const FunctionDecl &Callee, LibraryCall &Call);
  /// Takes the address of each function among the arguments, unless all that
  /// the model does with it is to call it.
  void takeAddresses(const CallSite &Site, const Statements &Model);
  /// Whether the call would swap elements that have a swap of the user's.
  bool swapsByHand(const LibraryCall &Call);
  /// Whether a comparison that the model has asked for depends on more than
  /// what its operands hold by value.
  bool comparisonReadsElsewhere() const;

  void construct(Term Address, const Type *Ty,
                 ArrayRef<Operand> Arguments) override;
  void assign(Term Address, const Type *Ty, Operand Source) override;
  void destroy(Term Address, const Type *Ty, bool Dynamic) override;
  void runAllocator(const Type *Ty, bool Array, Term Freed) override;
  Operand invoke(Operand Callable, ArrayRef<Operand> Arguments) override;
  Operand binary(StringRef Operator, Operand Left, Operand Right) override;
  Term convert(Operand Source, const Type *To) override;
  std::vector<const Function *> handWritten(const Type *Ty) override;
  bool hasConstantDefault(const Type *Ty) override;
  const Type *exception(StringRef Name) override {
    return Host.exception(Name);
  }
  void eraseType(const Type *Ty) override { Body.eraseType(sourceType(Ty)); }
  bool wrapsSigned() override { return Body.wrapsSigned(); }
  const models::Description *description(const Type *Ty) override;
  void noteModelUse(llvm::function_ref<std::string()> Entry) override {
    if (Host.Options.OnModelUse)
      Host.Options.OnModelUse(Entry());
  }

private:
  bool storeConstant(Term Address, QualType Ty, const APValue &Value);
  std::optional<unsigned> convertsTo(QualType Source,
                                     ArrayRef<TemplateArgument> Alternatives);
  bool hasOwnSwap(const Type *Ty);
  QualType sourceType(const Type *Ty);
  Expr *standIn(const Operand &Source);
  SmallVector<Expr *> standIns(ArrayRef<Operand> Sources);
  /// Null if it is ill-formed.
  const Expr *build(llvm::function_ref<ExprResult()> Make);
  Operand evaluate(const Expr *Built, const Twine &What);
  Operand ownSwap(Expr *Left, Expr *Right);
  ExprResult memberCall(Expr *Pointer, MutableArrayRef<Expr *> Arguments);
  ExprResult memberCall(const ValueDecl &Member,
                        MutableArrayRef<Expr *> Arguments);

  BodyLowering &Body;
  UnitLowering &Host;
  ASTContext &AST;
  Sema &Actions;
  Builder &Code;
  SourceLocation Where;
  /// The IR does not tell every two source types apart.
  llvm::DenseMap<std::pair<Term, const Type *>, QualType> OperandTypes;
  /// The operands that are known pointers to members.
  llvm::DenseMap<Term, const ValueDecl *> Members;
  llvm::DenseSet<Term> Invoked;
  /// The calls of function objects, and the comparisons, built so far.
  SmallVector<const Stmt *> Comparisons;
};

} // namespace invar::lowering

#endif
