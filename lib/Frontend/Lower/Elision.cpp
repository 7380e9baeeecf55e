// A returned local, which a compiler may or may not make the result itself.
//
// If it does, no constructor runs at the return statement, and the destructors
// that run later see the result. The local then takes the result's place at the
// point where it would have been destroyed.

#include "Body.h"

namespace invar::lowering {

Term BodyLowering::mayBecomeResult(const VarDecl &Variable) {
  QualType Ty = Variable.getType();
  if (!Declared || !Ty->isRecordType() || Ty.isVolatileQualified() ||
      !AST.getLangOpts().ElideConstructors ||
      !AST.hasSameUnqualifiedType(Ty, Declared->getReturnType()))
    return nullptr;
  Term Returned = Terms.variable("returned", Sort::Bool);
  Code.emit(stmt::Assign{Returned, Terms.boolean(false)});
  return ReturnFlags[&Variable] = Returned;
}

/// The variable that 'return name;' copies or moves.
static const Decl *returnedVariable(const Expr &Operand) {
  const auto *Construct = dyn_cast<CXXConstructExpr>(Operand.IgnoreImplicit());
  if (!Construct || !Construct->getNumArgs() ||
      Construct->getParenOrBraceRange().isValid())
    return nullptr;
  const auto *Name =
      dyn_cast<DeclRefExpr>(Construct->getArg(0)->IgnoreParenImpCasts());
  return Name ? Name->getDecl() : nullptr;
}

static bool runsCode(const Statements &Body) {
  bool Runs = false;
  forEachStatement(Body, [&](const Statement &Next) {
    Runs |= Next.as<stmt::Call>() || Next.as<stmt::Unmodelled>();
  });
  return Runs;
}

void BodyLowering::returnObject(const Expr &Operand) {
  auto Construct = [&] { initialize(Subject.Result.Value, &Operand); };
  Term Returned = ReturnFlags.lookup(returnedVariable(Operand));
  if (!Returned)
    return Construct();

  // Only a constructor or destructor of the user's can tell the difference.
  SmallVector<Label> Order = llvm::to_vector(Lifetimes.keys());
  llvm::sort(Order);
  auto Observes = [&](Label Key) {
    const Lifetime Object = Lifetimes.lookup(Key);
    return runsCode(Code.collect([&] { destroy(Object.Address, Object.Ty); }));
  };
  if (!Subject.Result.Ty->Record->CopiesByHand &&
      llvm::none_of(Order, Observes))
    return Construct();
  SetReturnFlags.insert(Returned);
  branch(
      Code.choose(Host.Unit.boolType()),
      [&] { Code.emit(stmt::Assign{Returned, Terms.boolean(true)}); },
      Construct);
}

void BodyLowering::becomeResult(const Lifetime &Object) {
  const Region Local = Code.object(Object.Address, Subject.Result.Ty);
  Code.emit(
      stmt::Copy{Code.object(Subject.Result.Value, Local.Ty), Local.Begin});
  Code.emit(stmt::Retarget{Local, Subject.Result.Value});
  Code.emit(stmt::Release{Local});
}

} // namespace invar::lowering
