// The function that 'old' names in a postcondition.

#include "OldFunction.h"

#include "Complain.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace invar {

static FunctionTemplateDecl *declareOld(ASTContext &Context) {
  DeclContext *Unit = Context.getTranslationUnitDecl();
  IdentifierInfo *Name = &Context.Idents.get("old");
  auto *Parameter = TemplateTypeParmDecl::Create(
      Context, Unit, {}, {}, /*D=*/0, /*P=*/0, &Context.Idents.get("T"),
      /*Typename=*/false, /*ParameterPack=*/false);
  QualType Reference = Context.getLValueReferenceType(
      Context.getTemplateTypeParmType(0, 0, false, Parameter).withConst());
  QualType Type = Context.getFunctionType(
      Reference, Reference,
      FunctionProtoType::ExtProtoInfo().withExceptionSpec(EST_BasicNoexcept));
  TypeSourceInfo *Source = Context.getTrivialTypeSourceInfo(Type);
  auto *Function =
      FunctionDecl::Create(Context, Unit, {}, {}, Name, Type, Source, SC_None);
  auto *Operand = ParmVarDecl::Create(
      Context, Function, {}, {}, &Context.Idents.get("value"), Reference,
      Context.getTrivialTypeSourceInfo(Reference), SC_None, nullptr);
  Operand->setScopeInfo(0, 0);
  Source->getTypeLoc().castAs<FunctionProtoTypeLoc>().setParam(0, Operand);
  Function->setParams(Operand);
  auto *Template = FunctionTemplateDecl::Create(
      Context, Unit, {}, Name,
      TemplateParameterList::Create(Context, {}, {}, Parameter, {}, nullptr),
      Function);
  Function->setDescribedFunctionTemplate(Template);
  return Template;
}

OldFunction::OldFunction(Sema &Actions)
    : Actions(Actions), Template(declareOld(Actions.Context)) {}

const Expr *OldFunction::operandOf(const Expr &Candidate) const {
  const auto *Call = dyn_cast<CallExpr>(&Candidate);
  if (!Call || Call->getNumArgs() != 1)
    return nullptr;
  const FunctionDecl *Callee = Call->getDirectCallee();
  const auto *Pending = dyn_cast<UnresolvedLookupExpr>(Call->getCallee());
  bool IsOld = Callee
                   ? Callee->getPrimaryTemplate() == Template
                   : Pending && llvm::is_contained(Pending->decls(), Template);
  return IsOld ? Call->getArg(0) : nullptr;
}

static void forEachExpression(const Stmt *Root,
                              llvm::function_ref<void(const Expr &)> Visit) {
  if (!Root)
    return;
  if (const auto *Expression = dyn_cast<Expr>(Root))
    Visit(*Expression);
  for (const Stmt *Child : Root->children())
    forEachExpression(Child, Visit);
}

void OldFunction::checkUses(Expr &Condition, bool InPostcondition,
                            const VarDecl *Result) const {
  forEachExpression(&Condition, [&](const Expr &Use) {
    const Expr *Operand = operandOf(Use);
    if (Operand && !InPostcondition)
      complain(Actions, Use.getBeginLoc(),
               "'old' can only be used in a postcondition")
          << Use.getSourceRange();
    forEachExpression(Operand, [&](const Expr &Part) {
      const auto *Name = dyn_cast<DeclRefExpr>(&Part);
      if (Name && Name->getDecl() == Result)
        complain(Actions, Name->getLocation(), "the result %0 has no old value")
            << Result;
    });
  });
}

} // namespace invar
