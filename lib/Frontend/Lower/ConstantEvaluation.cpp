// Code that asks whether the compiler is running it. One symbol is the answer
// throughout a routine, so both sides are verified and never mixed.

#include "Body.h"
#include "Constants.h"

#include "clang/Basic/Builtins.h"

namespace invar::lowering {
namespace {

/// Follows calls through the constexpr functions outside the standard library,
/// whose own answers make no difference that can be seen.
class QuestionSearch {
public:
  QuestionSearch(UnitLowering &Host, llvm::DenseMap<const Decl *, bool> &Known)
      : Host(Host), Known(Known) {}

  void add(const Stmt *Root) { Pending.push_back(Root); }
  void add(const FunctionDecl *Callee);

  bool run() {
    while (!Found && !Pending.empty())
      forEachNode(Pending.pop_back_val(),
                  [&](const Stmt &Node) { return visit(Node); });
    if (!Found)
      for (const Decl *Callee : Seen)
        Known[Callee] = false;
    return Found;
  }

private:
  bool visit(const Stmt &Node);

  UnitLowering &Host;
  llvm::DenseMap<const Decl *, bool> &Known;
  SmallVector<const Stmt *> Pending;
  llvm::DenseSet<const Decl *> Seen;
  bool Found = false;
};

void QuestionSearch::add(const FunctionDecl *Callee) {
  const FunctionDecl *Definition = Callee ? Callee->getDefinition() : nullptr;
  if (!Definition || !Definition->isConstexpr() || Host.isStandard(*Definition))
    return;
  if (auto Answer = Known.find(Definition); Answer != Known.end()) {
    Found |= Answer->second;
    return;
  }
  if (!Seen.insert(Definition).second)
    return;
  add(Definition->getBody());
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      add(Initializer->getInit());
}

bool QuestionSearch::visit(const Stmt &Node) {
  const auto *If = dyn_cast<IfStmt>(&Node);
  Found |= (If && If->isConsteval()) || isConstantEvaluatedCall(Node);
  if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
    add(dyn_cast<FunctionDecl>(Name->getDecl()));
  if (const auto *Access = dyn_cast<MemberExpr>(&Node))
    add(dyn_cast<FunctionDecl>(Access->getMemberDecl()));
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&Node))
    add(Construct->getConstructor());
  if (const auto *Inherited = dyn_cast<CXXInheritedCtorInitExpr>(&Node))
    add(Inherited->getConstructor());
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&Node))
    add(Default->getExpr());
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&Node))
    add(Default->getExpr());
  if (const auto *List = dyn_cast<InitListExpr>(&Node))
    add(List->getArrayFiller());
  // The library and the end of a scope call these without naming them.
  if (isa<CXXConstructExpr, InitListExpr>(Node))
    if (const CXXRecordDecl *Made =
            cast<Expr>(Node).getType()->getAsCXXRecordDecl();
        Made && Made->hasDefinition() && !Host.isStandard(*Made))
      for (const CXXMethodDecl *Method : Made->methods())
        if (Method->isOverloadedOperator() || isa<CXXDestructorDecl>(Method))
          add(Method);
  return !Found;
}

Term answer(Program &Unit) {
  const char *Name = "constant evaluation";
  const Symbol *&Known = Unit.LibrarySymbols[Name];
  if (!Known)
    Known = Unit.Terms.declare({Name, Sort::Bool, Symbol::Role::Value});
  return Unit.Terms.apply(Known, {});
}

} // namespace

bool isConstantEvaluatedCall(const Stmt &Node) {
  const auto *Call = dyn_cast<CallExpr>(&Node);
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  return Callee && (Callee->getBuiltinID() ==
                        Builtin::BI__builtin_is_constant_evaluated ||
                    (Callee->getIdentifier() && Callee->isInStdNamespace() &&
                     Callee->getName() == "is_constant_evaluated"));
}

bool UnitLowering::asksIfConstant(const Stmt &Root) {
  QuestionSearch Search(*this, AsksIfConstant);
  Search.add(&Root);
  return Search.run();
}

bool UnitLowering::asksIfConstant(const FunctionDecl &Callee) {
  QuestionSearch Search(*this, AsksIfConstant);
  Search.add(&Callee);
  if (!Search.run())
    return false;
  return AsksIfConstant[Callee.getDefinition()] = true;
}

Term BodyLowering::constantEvaluated() {
  return Declared && !Declared->isConstexpr() ? Terms.boolean(false)
                                              : answer(Host.Unit);
}

void BodyLowering::enterConstexpr(const FunctionDecl &Callee) {
  if (Declared && !Declared->isConstexpr() && Host.asksIfConstant(Callee))
    Code.assume(Terms.negation(answer(Host.Unit)));
}

void BodyLowering::initializeEvaluated(Term Address, QualType Ty,
                                       const APValue &Value) {
  Code.emit(stmt::Havoc{
      Code.object(Address, type(Ty)),
      "of what the compiler computes, invar follows only the numbers"});
  unsigned Budget = MaxStatedScalars;
  stateContents(Address, Ty, Value, Budget);
}

} // namespace invar::lowering
