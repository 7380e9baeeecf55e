#include "StartValues.h"

#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "llvm/ADT/SetVector.h"

namespace invar::lowering {
namespace {

using Variables = llvm::SmallSetVector<const VarDecl *, 4>;

/// Strikes from a list the variables that are named outside one function.
class OtherUses : public ConstDynamicRecursiveASTVisitor {
public:
  OtherUses(const FunctionDecl &Except, Variables &Left)
      : Except(Except), Left(Left) {
    ShouldVisitTemplateInstantiations = true;
  }

  bool TraverseDecl(const Decl *Declared) override {
    return Declared == &Except ||
           ConstDynamicRecursiveASTVisitor::TraverseDecl(Declared);
  }
  bool VisitDeclRefExpr(const DeclRefExpr *Name) override {
    if (const auto *Variable = dyn_cast<VarDecl>(Name->getDecl()))
      Left.remove(Variable->getCanonicalDecl());
    return !Left.empty();
  }

private:
  const FunctionDecl &Except;
  Variables &Left;
};

/// Nothing unless the value is there before any code runs.
std::optional<Integer> startValue(const VarDecl &Variable) {
  const VarDecl *Definition = Variable.getDefinition();
  const QualType Ty = Variable.getType();
  if (!Definition || !Variable.isFileVarDecl() ||
      Variable.isExternallyVisible() || Ty.hasQualifiers() ||
      !Ty->isIntegralOrEnumerationType())
    return std::nullopt;
  if (!Definition->hasInit())
    return Integer(0);
  const APValue *Value = Definition->hasConstantInitialization()
                             ? Definition->evaluateValue()
                             : nullptr;
  return Value && Value->isInt() ? std::optional(toInteger(Value->getInt()))
                                 : std::nullopt;
}

} // namespace

void assumeStartValues(UnitLowering &Host, Builder &Code,
                       const FunctionDecl &Main) {
  Variables Untouched;
  forEachNode(Main.getBody(), [&](const Stmt &Node) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(&Node))
      if (const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
          Variable && startValue(*Variable))
        Untouched.insert(Variable->getCanonicalDecl());
    return true;
  });
  if (Untouched.empty())
    return;
  OtherUses(Main, Untouched).TraverseAST(Host.AST);
  TermPool &Terms = Code.Terms;
  for (const VarDecl *Variable : Untouched)
    if (const std::optional<Integer> Value = startValue(*Variable)) {
      const Field &Storage = Host.global(*Variable);
      Code.assume(Terms.equal(Code.read(Storage.Ty, Terms.global(Storage)),
                              Storage.Ty->Kind == TypeKind::Bool
                                  ? Terms.boolean(*Value != 0)
                                  : Terms.integer(*Value)));
    }
}

} // namespace invar::lowering
