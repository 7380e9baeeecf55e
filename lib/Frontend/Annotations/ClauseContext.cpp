// Puts Sema back in the place of a clause, after the end of the file.

#include "ClauseContext.h"

#include "Complain.h"

#include "clang/AST/ASTLambda.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/ScopeInfo.h"
#include "clang/Sema/Template.h"

using namespace clang;

namespace invar {

llvm::SmallVector<DeclContext *> lexicalNest(NamedDecl &Owner) {
  llvm::SmallVector<DeclContext *> Nest;
  for (auto *Context = cast<DeclContext>(&Owner); !Context->isTranslationUnit();
       Context = Context->getLexicalParent())
    Nest.push_back(Context);
  std::reverse(Nest.begin(), Nest.end());
  return Nest;
}

/// A const member that lookup cannot find, so that 'this' is const.
static CXXMethodDecl *makeConstMember(CXXRecordDecl &Class, NamedDecl &Owner) {
  ASTContext &Context = Class.getASTContext();
  FunctionProtoType::ExtProtoInfo Info;
  Info.TypeQuals.addConst();
  QualType Type = Context.getFunctionType(Context.VoidTy, {}, Info);
  SourceLocation Where = Owner.getLocation();
  auto *Member = CXXMethodDecl::Create(
      Context, &Class, Where, {&Context.Idents.get("<clause>"), Where}, Type,
      Context.getTrivialTypeSourceInfo(Type, Where), SC_None,
      /*UsesFPIntrin=*/false, /*isInline=*/true, ConstexprSpecKind::Unspecified,
      Where);
  Member->setAccess(AS_public);
  Member->setImplicit();
  if (auto *Function = dyn_cast<FunctionDecl>(&Owner))
    if (FunctionTemplateDecl *Template =
            Function->getDescribedFunctionTemplate())
      Member->setDescribedFunctionTemplate(Template);
  return Member;
}

static FunctionDecl *functionFor(const Attachment &Clause, NamedDecl &Owner) {
  if (auto *Class = dyn_cast<CXXRecordDecl>(&Owner))
    return makeConstMember(*Class, Owner);
  auto *Method = dyn_cast<CXXMethodDecl>(&Owner);
  if (Method && !Clause.Loop && Method->isImplicitObjectMemberFunction() &&
      !Method->isConst() && !isLambdaCallOperator(Method))
    return makeConstMember(*Method->getParent(), Owner);
  return cast<FunctionDecl>(&Owner);
}

/// An instance of a generic lambda refuses to capture on demand.
static void captureAhead(sema::LambdaScopeInfo &Lambda,
                         const WrittenAttribute &Written) {
  auto Capture = [&](Decl *Local) {
    auto *Variable = dyn_cast<ValueDecl>(Local);
    if (isa<VarDecl, BindingDecl>(Local) && !Lambda.isCaptured(Variable) &&
        Written.mentions(Variable->getIdentifier()))
      Lambda.addCapture(Variable, /*isBlock=*/false, /*isByref=*/true,
                        /*isNested=*/true, Written.Where, {},
                        Local->getASTContext().getLValueReferenceType(
                            Variable->getType().getNonReferenceType()),
                        /*Invalid=*/false);
  };
  DeclContext *Level = Lambda.CallOperator;
  while (isLambdaCallOperator(Level)) {
    Level = getLambdaAwareParentOfDeclContext(Level);
    if (auto *Outer = dyn_cast<FunctionDecl>(Level)) {
      llvm::for_each(Outer->parameters(), Capture);
      llvm::for_each(Outer->decls(), Capture);
    }
  }
  auto *Method = dyn_cast<CXXMethodDecl>(Level);
  if (Method && Method->isImplicitObjectMemberFunction() &&
      !Lambda.isCXXThisCaptured())
    Lambda.addThisCapture(/*isNested=*/true, Written.Where,
                          Method->getThisType(), /*ByCopy=*/false);
}

ClauseContext::ClauseContext(Sema &Actions, const Attachment &Clause,
                             NamedDecl &Owner)
    : Actions(Actions), Written(*Clause.Written), Owner(Owner),
      Function(functionFor(Clause, Owner)), Saved(Actions, Function) {
  for (DeclContext *Context : lexicalNest(Owner))
    if (auto *Outer = dyn_cast<FunctionDecl>(Context); Outer && Outer != &Owner)
      enter(*Outer);
  enter(*Function);
  giveParametersTo(*Function);
  // A lambda in the initializer of a data member has that member's 'this'.
  if (auto *Class =
          dyn_cast<CXXRecordDecl>(Actions.getFunctionLevelDeclContext()))
    Actions.CXXThisTypeOverride = Actions.Context.getPointerType(
        Actions.Context.getCanonicalTagType(Class));
  auto *Real = dyn_cast<FunctionDecl>(&Owner);
  Actions.PushExpressionEvaluationContext(
      Real && Real->isConsteval()
          ? Sema::ExpressionEvaluationContext::ImmediateFunctionContext
          : Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
}

ClauseContext::~ClauseContext() {
  Actions.DiscardCleanupsInEvaluationContext();
  Actions.PopExpressionEvaluationContext();
  if (auto *Real = dyn_cast<FunctionDecl>(&Owner))
    giveParametersTo(*Real);
  while (FunctionScopes--)
    Actions.PopFunctionScopeInfo();
}

void ClauseContext::enter(FunctionDecl &Entered) {
  ++FunctionScopes;
  if (!isLambdaCallOperator(&Entered))
    return Actions.PushFunctionScope();
  // Clang notes init-captures here, as if it were instantiating.
  LocalInstantiationScope Unused(Actions);
  // A clause may name what the lambda does not capture. The closure type is
  // complete, so this adds nothing to it.
  sema::LambdaScopeInfo *Lambda =
      Actions.RebuildLambdaScopeInfo(cast<CXXMethodDecl>(&Entered));
  if (Lambda->ImpCaptureStyle == sema::CapturingScopeInfo::ImpCap_None)
    Lambda->ImpCaptureStyle = sema::CapturingScopeInfo::ImpCap_LambdaByref;
  Lambda->AfterParameterList = true;
  if (isGenericLambdaCallOperatorSpecialization(&Entered))
    captureAhead(*Lambda, Written);
}

void ClauseContext::giveParametersTo(FunctionDecl &Receiver) {
  if (auto *Real = dyn_cast<FunctionDecl>(&Owner); Real && Real != Function)
    for (ParmVarDecl *Parameter : Real->parameters())
      Parameter->setOwningFunction(&Receiver);
}

VarDecl *ClauseContext::declareResult(IdentifierInfo *Name,
                                      SourceLocation Where) {
  auto &Real = cast<FunctionDecl>(Owner);
  ASTContext &Context = Actions.Context;
  if (Real.getReturnType()->isUndeducedType() && !Real.isDependentContext() &&
      Actions.DeduceReturnType(&Real, Where))
    return nullptr;
  QualType Type = Real.getReturnType();
  if (Type->isVoidType()) {
    complain(Actions, Where, "%0 names the result, but %1 returns nothing")
        << Name << &Real;
    return nullptr;
  }
  if (Type->isUndeducedType() || Type->isInstantiationDependentType())
    Type = Context.DependentTy;
  else if (!Type->isReferenceType())
    Type.addConst();
  auto *Result =
      VarDecl::Create(Context, Function, Where, Where, Name, Type,
                      Context.getTrivialTypeSourceInfo(Type, Where), SC_None);
  Result->setImplicit();
  return Result;
}

/// Numbers, strings and functions convert to bool too, but rarely on purpose.
static bool readsAsCondition(const Expr &Condition) {
  QualType Type = Condition.getType();
  if (const CXXRecordDecl *Class = Type->getAsCXXRecordDecl())
    return !Class->isLambda();
  return Type->isBooleanType() || Type->isPointerType() ||
         Type->isMemberPointerType();
}

static bool isVoidCall(const Expr &Condition) {
  return Condition.getType()->isVoidType() &&
         isa<CallExpr>(Condition.IgnoreImplicit()->IgnoreParens());
}

Expr *ClauseContext::finishCondition(ExprResult Condition) {
  if (Condition.isUsable())
    Condition = Actions.CheckPlaceholderExpr(Condition.get());
  if (!Condition.isUsable() || Condition.get()->containsErrors())
    return nullptr;
  Expr *Written = Condition.get();
  SourceLocation Where = Written->getBeginLoc();
  if (!Written->isTypeDependent() && !isVoidCall(*Written)) {
    if (!readsAsCondition(*Written)) {
      complain(Actions, Where,
               "a clause must be a condition, but this has type %0")
          << Written->getType().getUnqualifiedType()
          << Written->getSourceRange();
      return nullptr;
    }
    Condition = Actions.CheckBooleanCondition(Where, Written);
  }
  if (Condition.isUsable())
    Condition = Actions.ActOnFinishFullExpr(Condition.get(), Where,
                                            /*DiscardedValue=*/false);
  return Condition.isUsable() ? Condition.get() : nullptr;
}

} // namespace invar
