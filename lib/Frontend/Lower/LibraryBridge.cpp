// Answers what the models of the library ask of the language.

#include "LibraryBridge.h"

#include "Descriptions.h"

#include "clang/Sema/Initialization.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Overload.h"
#include "llvm/ADT/SmallVectorExtras.h"

namespace invar::lowering {

QualType LibraryBridge::sourceType(const Type *Ty) {
  if (QualType Known = Host.sourceType(Ty); !Known.isNull())
    return Known;
  if (Ty->isAddress()) {
    QualType Element = sourceType(Ty->Element);
    return AST.getPointerType(Ty->Writable || Ty->Kind == TypeKind::Owner
                                  ? Element
                                  : Element.withConst());
  }
  if (Ty->Kind == TypeKind::Array)
    return AST.getIncompleteArrayType(sourceType(Ty->Element),
                                      ArraySizeModifier::Normal, 0);
  if (Ty->Kind == TypeKind::Integer)
    return AST.getIntTypeForBitwidth(
        std::clamp<unsigned>(llvm::PowerOf2Ceil(Ty->Bits), 8, 128), Ty->Signed);
  if (Ty->Kind == TypeKind::Float)
    return Ty->Bits == 32 ? AST.FloatTy : AST.DoubleTy;
  return Ty->Kind == TypeKind::Bool ? AST.BoolTy : AST.VoidTy;
}

const models::Description *LibraryBridge::description(const Type *Ty) {
  return Host.Described->of(Ty);
}

Expr *LibraryBridge::standIn(const Operand &Source) {
  QualType Ty = OperandTypes.lookup({Source.Value, Source.Ty});
  if (Ty.isNull())
    Ty = sourceType(Source.Ty);
  bool Scalar = Source.How == Category::Value;
  auto *Node = new (AST) OpaqueValueExpr(
      Where, Source.How == Category::ConstLValue ? Ty.withConst() : Ty,
      Scalar                           ? VK_PRValue
      : Source.How == Category::RValue ? VK_XValue
                                       : VK_LValue);
  Body.Opaques[Node] = Scalar ? Place{nullptr, Source.Ty, Source.Value}
                              : Place{Source.Value, Source.Ty};
  return Node;
}

SmallVector<Expr *> LibraryBridge::standIns(ArrayRef<Operand> Sources) {
  return llvm::map_to_vector(
      Sources, [&](const Operand &Next) { return standIn(Next); });
}

const Expr *LibraryBridge::build(llvm::function_ref<ExprResult()> Make) {
  Inquiry Quiet(Actions);
  DiagnosticErrorTrap Errors(Actions.getDiagnostics());
  ExprResult Built = Make();
  return Built.isUsable() && !Built.get()->containsErrors() &&
                 !Errors.hasErrorOccurred()
             ? Built.get()
             : nullptr;
}

Operand LibraryBridge::evaluate(const Expr *Built, const Twine &What) {
  if (!Built) {
    Body.unmodelled(What.str());
    const Type *Truth = Host.Unit.boolType();
    return {Body.approximate(Truth, What.str()), Truth};
  }
  QualType Ty = Built->getType();
  Operand Result{nullptr, Host.type(Ty)};
  Body.fullExpression([&] {
    if (Built->isGLValue()) {
      Result.Value = Body.address(Built);
      Result.How = Ty.isConstQualified() ? Category::ConstLValue
                   : Built->isXValue()   ? Category::RValue
                                         : Category::LValue;
    } else if (Body.isObject(Ty)) {
      Result.Value = Code.allocate(Result.Ty);
      Result.How = Category::RValue;
      Body.initialize(Result.Value, Built);
    } else {
      Result.Value = Body.value(Built);
    }
  });
  return Result;
}

void LibraryBridge::construct(Term Address, const Type *Ty,
                              ArrayRef<Operand> Arguments) {
  QualType Source = sourceType(Ty);
  SmallVector<Expr *> Operands = standIns(Arguments);
  const Expr *Built = build([&] {
    auto Entity = InitializedEntity::InitializeNew(Where, Source);
    auto Kind = Operands.empty()
                    ? InitializationKind::CreateValue(Where, Where, Where)
                    : InitializationKind::CreateDirect(Where, Where, Where);
    return InitializationSequence(Actions, Entity, Kind, Operands)
        .Perform(Actions, Entity, Kind, Operands);
  });
  if (!Built)
    return Body.unmodelled("this way to construct '" +
                           Host.Source.spell(Source) + "'");
  Body.fullExpression([&] { Body.initialize(Address, Built); });
}

void LibraryBridge::assign(Term Address, const Type *Ty, Operand Source) {
  binary("=", {Address, Ty, Category::LValue}, Source);
}

void LibraryBridge::destroy(Term Address, const Type *Ty, bool Dynamic) {
  Body.destroy(Address, sourceType(Ty), Dynamic);
}

void LibraryBridge::runAllocator(const Type *Ty, bool Array, Term Freed) {
  CXXRecordDecl *Record =
      Ty->Record ? sourceType(Ty)->getAsCXXRecordDecl() : nullptr;
  if (!Record || !Record->hasDefinition())
    return;
  const OverloadedOperatorKind Kind =
      Freed ? (Array ? OO_Array_Delete : OO_Delete)
            : (Array ? OO_Array_New : OO_New);
  LookupResult Found(Actions, AST.DeclarationNames.getCXXOperatorName(Kind),
                     Where, Sema::LookupOrdinaryName);
  Found.suppressDiagnostics();
  Actions.LookupQualifiedName(Found, Record);
  SmallVector<const FunctionDecl *> Usual;
  for (const NamedDecl *Candidate : Found)
    if (const FunctionDecl *Operator =
            Candidate->getUnderlyingDecl()->getAsFunction();
        Operator && Host.isUserCode(*Operator) &&
        llvm::all_of(Operator->parameters().drop_front(),
                     [](const ParmVarDecl *P) {
                       return P->getType()->isIntegralOrEnumerationType() ||
                              P->getType()->isRecordType() ||
                              P->isParameterPack() || P->hasDefaultArg();
                     }))
      Usual.push_back(Operator);
  if (Usual.size() == 1 && !Usual.front()->isTemplated() &&
      (Usual.front()->isDefined() ||
       !Usual.front()->isImplicitlyInstantiable()))
    Body.callAllocator(*Usual.front(), Freed);
  else if (!Usual.empty())
    Body.unmodelled("the choice of a class's own 'new' or 'delete'");
}

/// Applies a pointer to a member as std::invoke does.
ExprResult LibraryBridge::memberCall(Expr *Pointer,
                                     MutableArrayRef<Expr *> Arguments) {
  if (Arguments.empty())
    return ExprError();
  ExprResult Member = Actions.CreateBuiltinBinOp(
      Where, Arguments[0]->getType()->isPointerType() ? BO_PtrMemI : BO_PtrMemD,
      Arguments[0], Pointer);
  if (!Member.isUsable() || Pointer->getType()->isMemberDataPointerType())
    return Member;
  return Actions.BuildCallExpr(nullptr, Member.get(), Where,
                               Arguments.drop_front(), Where);
}

ExprResult LibraryBridge::memberCall(const ValueDecl &Member,
                                     MutableArrayRef<Expr *> Arguments) {
  const auto &Owner = *cast<CXXRecordDecl>(Member.getDeclContext());
  if (Arguments.empty())
    return ExprError();
  Expr *Object = Arguments[0];
  // Anything but an object of the class is a pointer to one, smart or not.
  if (const CXXRecordDecl *Record = Object->getType()->getAsCXXRecordDecl();
      !Record ||
      !(declaresSameEntity(Record, &Owner) || Record->isDerivedFrom(&Owner))) {
    ExprResult Pointee = Actions.BuildUnaryOp(nullptr, Where, UO_Deref, Object);
    if (!Pointee.isUsable())
      return ExprError();
    Object = Pointee.get();
  }
  // Access was checked where the pointer was formed.
  LookupResult Found(Actions, Member.getDeclName(), Where,
                     Sema::LookupMemberName);
  Found.addDecl(const_cast<ValueDecl *>(&Member), AS_public);
  Found.resolveKind();
  Found.suppressDiagnostics();
  ExprResult Access = Actions.BuildMemberReferenceExpr(
      Object, Object->getType(), Where, /*IsArrow=*/false, CXXScopeSpec(), {},
      nullptr, Found, nullptr, nullptr);
  if (!Access.isUsable() || !isa<CXXMethodDecl>(Member))
    return Access;
  return Actions.BuildCallExpr(nullptr, Access.get(), Where,
                               Arguments.drop_front(), Where);
}

Operand LibraryBridge::invoke(Operand Callable, ArrayRef<Operand> Arguments) {
  SmallVector<Expr *> Operands = standIns(Arguments);
  Expr *Callee = standIn(Callable);
  auto *Known = const_cast<FunctionDecl *>(Host.functionAt(Callable.Value));
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Known);
  bool Plain = Known && (!Method || Method->isStatic());
  Invoked.insert(Callable.Value);
  const Expr *Built = build([&] {
    if (const ValueDecl *Member = Members.lookup(Callable.Value);
        Member && !Plain)
      return memberCall(*Member, Operands);
    if (Callee->getType()->isMemberPointerType())
      return memberCall(Callee, Operands);
    if (Plain)
      Callee =
          Actions.BuildDeclRefExpr(Known, Known->getType(), VK_LValue, Where);
    return Actions.BuildCallExpr(nullptr, Callee, Where, Operands, Where);
  });
  Comparisons.push_back(Built);
  return evaluate(Built, "this call of a function object");
}

/// Calls the user's swap that argument-dependent lookup finds. If there is
/// none, the result has no type.
Operand LibraryBridge::ownSwap(Expr *Left, Expr *Right) {
  Expr *Both[] = {Left, Right};
  DeclarationNameInfo Name(&AST.Idents.get("swap"), Where);
  const Expr *Built = build([&]() -> ExprResult {
    OverloadCandidateSet Found(Where, OverloadCandidateSet::CSK_Normal);
    Actions.AddArgumentDependentLookupCandidates(Name.getName(), Where, Both,
                                                 nullptr, Found);
    OverloadCandidateSet::iterator Best;
    if (Found.BestViableFunction(Actions, Where, Best) != OR_Success ||
        Host.isStandard(*Best->Function))
      return ExprError();
    Expr *Callee = Actions.BuildDeclRefExpr(
        Best->Function, Best->Function->getType(), VK_LValue, Where);
    return Actions.BuildCallExpr(nullptr, Callee, Where, Both, Where);
  });
  return Built ? evaluate(Built, "this swap") : Operand();
}

Operand LibraryBridge::binary(StringRef Operator, Operand Left, Operand Right) {
  Expr *LHS = standIn(Left), *RHS = standIn(Right);
  if (Operator == "swap")
    return ownSwap(LHS, RHS);
  const Expr *Built = build([&]() -> ExprResult {
    for (unsigned Number = BO_Mul; Number != BO_Comma; ++Number) {
      auto Kind = static_cast<BinaryOperatorKind>(Number);
      if (BinaryOperator::getOpcodeStr(Kind) != Operator)
        continue;
      if (!LHS->getType()->isOverloadableType() &&
          !RHS->getType()->isOverloadableType())
        return Actions.CreateBuiltinBinOp(Where, Kind, LHS, RHS);
      return Actions.CreateOverloadedBinOp(Where, Kind, UnresolvedSet<1>(), LHS,
                                           RHS);
    }
    return ExprError();
  });
  if (Operator != "=")
    Comparisons.push_back(Built);
  return evaluate(Built, "operator " + Operator + " on these operands");
}

Term LibraryBridge::convert(Operand Source, const Type *To) {
  QualType Target = sourceType(To);
  Expr *Operand = standIn(Source);
  const Expr *Built = build([&] {
    return Actions.BuildCStyleCastExpr(
        Where, AST.getTrivialTypeSourceInfo(Target, Where), Where, Operand);
  });
  Term Result = evaluate(Built, "this conversion").Value;
  return Built ? Result : Body.approximate(To, "this conversion");
}

std::vector<const Function *> LibraryBridge::handWritten(const Type *Ty) {
  std::vector<const Function *> Found;
  SmallVector<QualType> Stack{sourceType(Ty)};
  llvm::DenseSet<const Decl *> Seen;
  while (!Stack.empty()) {
    const CXXRecordDecl *Record =
        Stack.pop_back_val()->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
    if (!Record || !Record->hasDefinition() || Host.isStandard(*Record) ||
        !Seen.insert(Record).second)
      continue;
    for (const CXXMethodDecl *Method : llvm::to_vector(Record->methods())) {
      const auto *Constructor = dyn_cast<CXXConstructorDecl>(Method);
      bool Special = Constructor ? Constructor->isCopyOrMoveConstructor()
                                 : isa<CXXDestructorDecl>(Method) ||
                                       Method->isCopyAssignmentOperator() ||
                                       Method->isMoveAssignmentOperator();
      if (Special && Method->isUserProvided() && !isMemberwise(*Method))
        Found.push_back(&Host.function(*Method));
    }
    for (const CXXBaseSpecifier &Base : Record->bases())
      Stack.push_back(Base.getType());
    for (const FieldDecl *Member : Record->fields())
      Stack.push_back(Member->getType());
  }
  return Found;
}

bool LibraryBridge::hasConstantDefault(const Type *Ty) {
  const CXXRecordDecl *Record = sourceType(Ty)->getAsCXXRecordDecl();
  if (!Record || !Record->hasDefinition())
    return Ty->isScalar();
  if (!Record->isTriviallyCopyable() || Host.containsAnnotated(sourceType(Ty)))
    return false;
  const Expr *Built = build([&] {
    return Actions.BuildCXXTypeConstructExpr(
        AST.getTrivialTypeSourceInfo(sourceType(Ty), Where), Where, {}, Where,
        false);
  });
  Expr::EvalResult Value;
  return Record->hasTrivialDefaultConstructor() ||
         (Built && Built->EvaluateAsConstantExpr(Value, AST));
}

} // namespace invar::lowering
