// Finds side effects that are plain to see in a condition.

#include "SideEffects.h"

namespace invar::lowering {
namespace {

constexpr unsigned MaxCallDepth = 16;

/// What a function writes, in terms that a caller can follow.
struct Writes {
  bool Target = false;
  bool Elsewhere = false;
  llvm::SmallDenseSet<unsigned> Parameters;
};

using Summaries = llvm::DenseMap<const FunctionDecl *, Writes>;

/// Looks through a condition, or the body of one function.
class Search {
public:
  Search(UnitLowering &Host, Summaries &Known, const FunctionDecl *Within,
         unsigned Depth)
      : Host(Host), Known(Known), Within(Within), Depth(Depth) {}

  void run(const Stmt *Root) {
    forEachNode(Root, [&](const Stmt &Node) { return visit(Node); });
  }

  Writes Found;
  std::optional<SideEffect> First;

private:
  bool visit(const Stmt &Node);
  void visitCall(const CallExpr &Call);
  Writes writesOf(const FunctionDecl &Callee);
  /// Each is true if the write outlives the code.
  bool writeObject(const Expr *Object);
  bool writePointee(const Expr *Pointer);
  bool writeVariable(const ValueDecl &Named, bool Pointee);
  void report(SourceLocation Where, std::string What) {
    if (!First)
      First = {Where, std::move(What)};
  }

  UnitLowering &Host;
  Summaries &Known;
  const FunctionDecl *Within;
  unsigned Depth;
  llvm::DenseSet<const Decl *> Locals, Following;
};

bool Search::writeVariable(const ValueDecl &Named, bool Pointee) {
  bool Indirect = Pointee || Named.getType()->isReferenceType();
  if (const auto *Parameter = dyn_cast<ParmVarDecl>(&Named);
      Parameter && Parameter->getDeclContext() == Within) {
    if (Indirect)
      Found.Parameters.insert(Parameter->getFunctionScopeIndex());
    return Indirect;
  }
  const auto *Variable = dyn_cast<VarDecl>(&Named);
  if (!Variable)
    return false;
  if (!Locals.contains(Variable) || !Variable->hasLocalStorage())
    return Found.Elsewhere = true;
  const Expr *Initializer = Variable->getInit();
  if (!Indirect || !Initializer || !Following.insert(Variable).second)
    return false;
  bool Lasting = Pointee ? writePointee(Initializer) : writeObject(Initializer);
  Following.erase(Variable);
  return Lasting;
}

bool Search::writePointee(const Expr *Pointer) {
  Pointer = Pointer->IgnoreParenCasts();
  if (Pointer->getType()->isArrayType())
    return writeObject(Pointer);
  if (isa<CXXThisExpr>(Pointer))
    return Found.Target = true;
  if (const auto *Unary = dyn_cast<UnaryOperator>(Pointer))
    return Unary->getOpcode() == UO_AddrOf ? writeObject(Unary->getSubExpr())
                                           : writePointee(Unary->getSubExpr());
  if (const auto *Name = dyn_cast<DeclRefExpr>(Pointer))
    return writeVariable(*Name->getDecl(), /*Pointee=*/true);
  // What a member points to is taken to last as long as its object.
  return isa<MemberExpr, CallExpr>(Pointer) && writeObject(Pointer);
}

bool Search::writeObject(const Expr *Object) {
  Object = Object->IgnoreParenCasts();
  if (const auto *Name = dyn_cast<DeclRefExpr>(Object))
    return writeVariable(*Name->getDecl(), /*Pointee=*/false);
  if (const auto *Access = dyn_cast<MemberExpr>(Object)) {
    if (isa<VarDecl>(Access->getMemberDecl()))
      return Found.Elsewhere = true;
    return Access->isArrow() ? writePointee(Access->getBase())
                             : writeObject(Access->getBase());
  }
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Object))
    return writePointee(Element->getBase());
  if (const auto *Unary = dyn_cast<UnaryOperator>(Object))
    return Unary->getOpcode() == UO_Deref && writePointee(Unary->getSubExpr());
  const auto *Call = dyn_cast<CallExpr>(Object);
  if (!Call || (Call->isPRValue() && !Call->getType()->isPointerType()))
    return false;
  if (isa<CXXMemberCallExpr>(Call))
    return writeObject(Call->getCallee());
  return isa<CXXOperatorCallExpr>(Call) && writeObject(Call->getArg(0));
}

bool isLibraryMutator(const FunctionDecl &Callee) {
  OverloadedOperatorKind Operator = Callee.getOverloadedOperator();
  if (CXXOperatorCallExpr::isAssignmentOp(Operator) ||
      Operator == OO_PlusPlus || Operator == OO_MinusMinus)
    return true;
  if (!Callee.getIdentifier())
    return false;
  return llvm::any_of(
      std::initializer_list<StringRef>{
          "push", "pop", "emplace", "try_emplace", "insert", "erase", "clear",
          "resize", "assign", "append", "swap", "reset", "release", "exchange",
          "store", "fetch_"},
      [&](StringRef Start) { return Callee.getName().starts_with(Start); });
}

Writes Search::writesOf(const FunctionDecl &Callee) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Callee);
  bool MayWriteTarget =
      Method && hasTarget(Callee) &&
      !Method->getFunctionObjectParameterType().isConstQualified();
  Writes Result;
  if (!Host.isUserCode(Callee) || isMemberwise(Callee)) {
    Result.Target = MayWriteTarget && isLibraryMutator(Callee);
    if (!Method && Callee.getIdentifier() && Callee.getNumParams() == 2 &&
        (Callee.getName() == "swap" || Callee.getName() == "exchange"))
      Result.Parameters.insert(0);
    return Result;
  }
  const FunctionDecl *Definition = Host.definitionOf(Callee);
  if (!Definition) {
    Result.Target = MayWriteTarget;
    return Result;
  }
  // A lambda's body is searched where it is written.
  if ((Method && Method->getParent()->isLambda()) || Depth == MaxCallDepth)
    return Result;
  if (auto [Entry, Fresh] = Known.try_emplace(Definition); !Fresh)
    return Entry->second;
  Search Inner(Host, Known, Definition, Depth + 1);
  Inner.run(Definition->getBody());
  return Known[Definition] = Inner.Found;
}

void Search::visitCall(const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  if (!Callee || Callee->isNoReturn())
    return;
  Writes Effect = writesOf(*Callee);
  ArrayRef<const Expr *> Operands(Call.getArgs(), Call.getNumArgs());
  const Expr *Target = Call.getCallee();
  if (isa<CXXOperatorCallExpr>(Call) && isa<CXXMethodDecl>(Callee) &&
      !Callee->hasCXXExplicitFunctionObjectParameter())
    Target = Operands.consume_front();

  bool Lasting = Effect.Elsewhere;
  Found.Elsewhere |= Lasting;
  if (Effect.Target)
    Lasting |= writeObject(Target);
  for (auto [Index, Operand] : llvm::enumerate(Operands))
    if (Effect.Parameters.contains(Index))
      Lasting |=
          Operand->isGLValue() ? writeObject(Operand) : writePointee(Operand);
  if (Lasting)
    report(Call.getExprLoc(),
           "calls '" + shortName(*Callee) + "', which " +
               (Callee->hasBody() || !Host.isUserCode(*Callee)
                    ? "changes state"
                    : "is not const"));
}

bool Search::visit(const Stmt &Node) {
  if (isa<UnaryExprOrTypeTraitExpr, CXXNoexceptExpr, RequiresExpr>(Node))
    return false;
  if (const auto *Declaration = dyn_cast<DeclStmt>(&Node))
    Locals.insert_range(Declaration->decls());
  if (const auto *Lambda = dyn_cast<LambdaExpr>(&Node)) {
    for (const CXXMethodDecl *Operator :
         callOperators(*Lambda->getLambdaClass()))
      Locals.insert_range(Operator->parameters());
    Locals.insert_range(Lambda->getCallOperator()->parameters());
    for (const LambdaCapture &Capture : Lambda->captures())
      if (Capture.getCaptureKind() == LCK_ByCopy ||
          Lambda->isInitCapture(&Capture))
        Locals.insert(Capture.getCapturedVar());
  }

  const Expr *Changed = nullptr;
  if (const auto *Binary = dyn_cast<BinaryOperator>(&Node);
      Binary && Binary->isAssignmentOp())
    Changed = Binary->getLHS();
  if (const auto *Unary = dyn_cast<UnaryOperator>(&Node);
      Unary && Unary->isIncrementDecrementOp())
    Changed = Unary->getSubExpr();
  if (Changed && writeObject(Changed))
    report(cast<Expr>(Node).getExprLoc(),
           "changes '" + Host.Source.text(*Changed) + "'");
  if (const auto *Call = dyn_cast<CallExpr>(&Node))
    visitCall(*Call);
  if (isa<CXXNewExpr, CXXDeleteExpr, CXXThrowExpr>(Node))
    report(Node.getBeginLoc(), isa<CXXNewExpr>(Node)      ? "uses 'new'"
                               : isa<CXXDeleteExpr>(Node) ? "uses 'delete'"
                                                          : "uses 'throw'");
  return true;
}

} // namespace

std::optional<SideEffect> findSideEffect(const Expr &Condition,
                                         UnitLowering &Host) {
  Summaries Known;
  Search Top(Host, Known, nullptr, 0);
  Top.run(&Condition);
  return Top.First;
}

} // namespace invar::lowering
