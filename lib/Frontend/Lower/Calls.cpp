// Calls: their operands, and what kind of statement each becomes.

#include "DescribedCalls.h"
#include "Descriptions.h"
#include "Escapes.h"
#include "Library.h"
#include "LibraryCallbacks.h"

#include "clang/AST/ASTLambda.h"
#include "clang/Basic/Builtins.h"

namespace invar::lowering {

static const CastExpr *asImplicit(const Expr *Node,
                                  std::initializer_list<CastKind> Kinds) {
  const auto *Cast = dyn_cast<ImplicitCastExpr>(Node->IgnoreParens());
  return Cast && llvm::is_contained(Kinds, Cast->getCastKind()) ? Cast
                                                                : nullptr;
}

/// The type of an object or pointer before its conversions to a base.
static QualType typeAsWritten(const Expr *Node) {
  while (const CastExpr *Cast = asImplicit(
             Node, {CK_NoOp, CK_DerivedToBase, CK_UncheckedDerivedToBase}))
    Node = Cast->getSubExpr();
  return Node->getType();
}

/// A function that takes 'void *' still reaches an object of the real type.
static QualType pointerAsWritten(const Expr *Node, ASTContext &AST) {
  QualType Passed = Node->getType();
  if (!Passed->isVoidPointerType())
    return Passed;
  QualType Element = pointeeAsWritten(*Node);
  return AST.getPointerType(Passed->getPointeeType().isConstQualified()
                                ? Element.withConst()
                                : Element);
}

static const ValueDecl *namedMember(const Expr *Node) {
  const auto *Address = dyn_cast<UnaryOperator>(Node->IgnoreParenImpCasts());
  if (!Address || !Address->getType()->isMemberPointerType())
    return nullptr;
  const auto *Name = dyn_cast<DeclRefExpr>(Address->getSubExpr());
  return Name ? Name->getDecl() : nullptr;
}

Actual BodyLowering::actual(const Expr *Written, QualType Parameter) {
  Actual Passed;
  Passed.Defaulted = isa<CXXDefaultArgExpr>(Written);
  Passed.Literal = dyn_cast<StringLiteral>(Written->IgnoreParenImpCasts());
  Passed.Member = namedMember(Written);
  if (Parameter.isNull())
    Parameter = Written->getType();
  if (Parameter->isReferenceType() ||
      (Written->isGLValue() && isObject(Parameter))) {
    QualType Referent = Parameter.getNonReferenceType();
    Passed.Value = address(Written);
    Passed.Ty = typeAsWritten(Written);
    Passed.How = AST.getBaseElementType(Referent).isConstQualified()
                     ? Category::ConstLValue
                 : Parameter->isRValueReferenceType() ? Category::RValue
                                                      : Category::LValue;
    if (Passed.Ty->isFunctionType()) {
      Passed.Ty = AST.getPointerType(Passed.Ty);
      Passed.How = Category::Value;
    }
  } else if (isObject(Written->getType())) {
    Passed.Value = place(Written).Address;
    Passed.Ty = Written->getType();
    Passed.How = Category::RValue;
    Passed.ByValue = true;
  } else {
    Passed.Value = value(Written);
    Passed.Ty = pointerAsWritten(Written, AST);
  }
  return Passed;
}

/// Whether a C function uses the bytes behind a 'void *' and keeps no pointer.
static bool worksOnBytes(const FunctionDecl &Callee) {
  return Callee.getBuiltinID() ||
         (Callee.isExternC() && !Callee.hasBody() && Callee.getIdentifier() &&
          llvm::is_contained({"bzero", "explicit_bzero", "read", "pread"},
                             Callee.getName()));
}

void BodyLowering::arguments(ArrayRef<const Expr *> Written, CallSite &Site) {
  ArrayRef<ParmVarDecl *> Parameters =
      Site.Callee->parameters().drop_front(skippedParameters(*Site.Callee));
  for (auto [Index, Next] : llvm::enumerate(Written)) {
    QualType Ty =
        Index < Parameters.size() ? Parameters[Index]->getType() : QualType();
    if (const FunctionDecl *Lent = lentFunction(Site, *Next, Host)) {
      Actual Passed{Terms.global(Host.global(*Lent)), Next->getType()};
      if (Passed.Ty->isFunctionType())
        Passed.Ty = AST.getPointerType(Passed.Ty);
      Passed.Member = Lent;
      Site.Arguments.push_back(Passed);
      continue;
    }
    // The likes of memcpy keep no 'void *' to what they are given.
    if (worksOnBytes(*Site.Callee) && !Ty.isNull() && Ty->isVoidPointerType()) {
      Site.Arguments.push_back(
          {value(&beforeVoidCasts(*Next)), pointerAsWritten(Next, AST)});
      continue;
    }
    const Expr &Whole = Host.Described->beforeHiddenBase(*Next);
    Site.Arguments.push_back(actual(
        &Whole != Next && Host.Described->isForeign(*Site.Callee) ? &Whole
                                                                  : Next,
        Ty));
  }
}

void BodyLowering::defaultArguments(CallSite &Site) {
  auto *Callee = const_cast<FunctionDecl *>(Site.Callee);
  for (ParmVarDecl *Parameter : Callee->parameters().drop_front(
           Site.Arguments.size() + skippedParameters(*Callee))) {
    ExprResult Default = [&] {
      Inquiry Quiet(Host.Actions);
      return Host.Actions.BuildCXXDefaultArgExpr(Callee->getLocation(), Callee,
                                                 Parameter);
    }();
    QualType Ty = Parameter->getType();
    if (Default.isUsable()) {
      Site.Arguments.push_back(actual(Default.get(), Ty));
      continue;
    }
    Term Any = approximate(type(isObject(Ty) ? AST.getPointerType(Ty) : Ty),
                           "this default argument");
    Site.Arguments.push_back({Any, Ty.getNonReferenceType()});
  }
}

void BodyLowering::target(const Expr &Object, bool Arrow, bool Qualified,
                          CallSite &Site) {
  const auto *Method = cast<CXXMethodDecl>(Site.Callee);
  QualType Seen = Method->getFunctionObjectParameterType();
  QualType Written = typeAsWritten(&Object);
  const Expr &Whole = Host.Described->beforeHiddenBase(Object);
  Site.Target.Value = Arrow ? dereference(Whole) : address(&Whole);
  Site.Target.Ty = Arrow ? Written->getPointeeType() : Written;
  Site.Target.How = Seen.isConstQualified() ? Category::ConstLValue
                    : Method->getRefQualifier() == RQ_RValue ? Category::RValue
                                                             : Category::LValue;
  if (!Method->isVirtual() || Qualified)
    return;
  const CXXMethodDecl *Known =
      isOwnObject(Object) &&
              isa_and_nonnull<CXXConstructorDecl, CXXDestructorDecl>(
                  Declared) &&
              !InContract
          ? Method->getCorrespondingMethodInClass(
                cast<CXXMethodDecl>(Declared)->getParent())
          : Method->getDevirtualizedMethod(&Object, /*IsAppleKext=*/false);
  Site.Virtual = !Known;
  if (Known)
    Site.Callee = Known;
}

/// A call such as std::ranges::find(...) is really one of a function object.
static const VarDecl *standardFunctionObject(const CallExpr &Call) {
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call);
  if (!Operator || Operator->getOperator() != OO_Call)
    return nullptr;
  const auto *Name =
      dyn_cast<DeclRefExpr>(Call.getArg(0)->IgnoreParenImpCasts());
  const auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return Variable && Variable->isFileVarDecl() && inStandardNamespace(*Variable)
             ? Variable
             : nullptr;
}

Term BodyLowering::call(const CallExpr &Call, Term Destination) {
  const Expr *Callee = Call.getCallee()->IgnoreParenImpCasts();
  if (const auto *Pseudo = dyn_cast<CXXPseudoDestructorExpr>(Callee)) {
    discard(Pseudo->getBase());
    return nullptr;
  }
  CallSite Site{Call.getDirectCallee()};
  Site.Destination = Destination;
  Site.ResultTy = Call.isLValue()   ? AST.getLValueReferenceType(Call.getType())
                  : Call.isXValue() ? AST.getRValueReferenceType(Call.getType())
                                    : Call.getType();
  if (!Site.Callee)
    return indirectCall(Call, Site);
  if (Term Result = nullptr; intrinsic(Call, Destination, Result))
    return Result;

  ArrayRef<const Expr *> Written(Call.getArgs(), Call.getNumArgs());
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call);
  const auto *Access = dyn_cast<MemberExpr>(Callee);
  const Expr *Object = Access ? Access->getBase() : nullptr;
  // The callee of 'object.*&Class::member' is known too.
  const auto *Bound = dyn_cast<BinaryOperator>(Callee);
  if (Bound && Bound->isPtrMemOp())
    Object = Bound->getLHS();
  if ((Operator && isa<CXXMethodDecl>(Site.Callee) &&
       !Site.Callee->hasCXXExplicitFunctionObjectParameter()) ||
      skippedParameters(*Site.Callee)) {
    Access = nullptr;
    Object = Written.consume_front();
  }
  Site.Spelling = Object ? Host.Source.text(*Object) : shortName(*Site.Callee);
  if (const VarDecl *Alias = standardFunctionObject(Call))
    Site.Alias = qualifiedName(*Alias);

  bool RightFirst = Operator && Operator->isAssignmentOp();
  if (RightFirst)
    arguments(Written, Site);
  if (Object && hasTarget(*Site.Callee))
    target(*Object,
           Access ? Access->isArrow()
                  : Bound && Bound->getOpcode() == BO_PtrMemI,
           Access && Access->hasQualifier(), Site);
  else if (Object)
    discard(Object);
  if (!RightFirst)
    arguments(Written, Site);

  Term Result = emitCall(Site);
  if (isa<CXXDestructorDecl>(Site.Callee))
    Code.emit(
        stmt::Release{Code.object(Site.Target.Value, type(Site.Target.Ty))});
  return Result;
}

Term BodyLowering::indirectCall(const CallExpr &Call, CallSite &Site) {
  const Expr *Callee = Call.getCallee()->IgnoreParens();
  QualType Ty = Callee->getType();
  if (const auto *Member = dyn_cast<BinaryOperator>(Callee);
      Member && Member->isPtrMemOp()) {
    const Expr *Object = Member->getLHS();
    bool Arrow = Member->getOpcode() == BO_PtrMemI;
    Site.Target = {Arrow ? dereference(*Object) : address(Object),
                   Arrow ? Object->getType()->getPointeeType()
                         : Object->getType(),
                   Category::LValue};
    Callee = Member->getRHS();
    Ty = Callee->getType();
  }
  Site.Spelling = Host.Source.text(*Callee->IgnoreParenImpCasts());
  if (type(Ty)->isAddress())
    Site.Pointer = dereference(*Callee);
  else
    discard(Callee);

  const auto *Prototype =
      Ty->getPointeeType().isNull()
          ? nullptr
          : Ty->getPointeeType()->getAs<FunctionProtoType>();
  for (auto [Index, Written] : llvm::enumerate(Call.arguments()))
    Site.Arguments.push_back(
        actual(Written, Prototype && Index < Prototype->getNumParams()
                            ? Prototype->getParamType(Index)
                            : QualType()));
  return emitCall(Site);
}

/// Calls that are part of the language in all but their spelling.
bool BodyLowering::intrinsic(const CallExpr &Call, Term Destination,
                             Term &Result) {
  const FunctionDecl &Callee = *Call.getDirectCallee();
  if (const auto *Conversion = dyn_cast<CXXConversionDecl>(&Callee);
      Conversion && Conversion->getParent()->isLambda()) {
    if (const auto *Member = dyn_cast<CXXMemberCallExpr>(&Call))
      discard(Member->getImplicitObjectArgument());
    for (const CXXMethodDecl *Operator :
         callOperators(*Conversion->getParent()))
      Host.takeAddress(*Operator, Call.getBeginLoc());
    Result = Terms.global(Host.global(Callee));
    return true;
  }
  if (Host.isUserCode(Callee))
    return false;
  unsigned Builtin = Callee.getBuiltinID();
  if (isConstantEvaluatedCall(Call)) {
    Result = constantEvaluated();
    return true;
  }
  // An optimizer may know more than the language does.
  if (Builtin == clang::Builtin::BI__builtin_constant_p) {
    Result = fold(Call);
    if (!Result || Result == Terms.integer(0))
      Result =
          convert(approximate(Host.Unit.boolType(), "__builtin_constant_p"),
                  AST.BoolTy, Call.getType());
    return true;
  }
  if (Call.isPRValue() && (Builtin || Callee.isConstexpr()) &&
      (Result = fold(Call)))
    return true;
  if (Host.isStandard(Callee) && orderingCall(Call, Destination, Result))
    return true;
  if (Destination && Callee.isConstexpr() &&
      foldRecord(*this, Call, Destination))
    return true;
  if (!Callee.getIdentifier() || isa<CXXMethodDecl>(Callee) ||
      !(Builtin || Callee.isInStdNamespace()))
    return false;

  // These are declared for integers, but take any scalar of that size.
  if (StringRef Name = Callee.getName().rtrim("_12468");
      Name.consume_front("__sync_") && Call.getNumArgs() >= 2) {
    const QualType Held = Call.getArg(0)->getType()->getPointeeType();
    const Place Cell{value(Call.getArg(0)), type(Held)};
    Term First = value(Call.getArg(1));
    if (Name.ends_with("compare_and_swap")) {
      Term New = value(Call.getArg(2)), Old = read(Cell, Held);
      Term Same = Code.keep(Terms.equal(Old, First));
      Code.branch(Same, [&] { write(Cell, New); });
      Result = Name.starts_with("bool") ? Same : Old;
    } else if (Name == "lock_test_and_set" || Name == "swap") {
      Result = read(Cell, Held);
      write(Cell, First);
    } else {
      const std::string What = "'__sync_" + Name.str() + "'";
      write(Cell, approximate(Cell.Ty, What));
      Result = approximate(Cell.Ty, What);
    }
    Code.emit(stmt::Disclose{OneThread});
    return true;
  }

  auto Is = [&](std::initializer_list<StringRef> Names) {
    return llvm::is_contained(Names, Callee.getName());
  };
  if (Call.getNumArgs() == 1 &&
      Is({"move", "forward", "forward_like", "move_if_noexcept", "as_const",
          "addressof", "__addressof", "__builtin_addressof"})) {
    Result = address(Call.getArg(0));
  } else if (Is({"__builtin_expect", "__builtin_expect_with_probability",
                 "__builtin_unpredictable", "__builtin_assume_aligned",
                 "__builtin_launder", "launder", "to_underlying"})) {
    Result = value(Call.getArg(0));
    for (const Expr *Hint : llvm::drop_begin(Call.arguments()))
      discard(Hint);
  } else if (Is({"__builtin_prefetch"})) {
    discard(Call.getArg(0));
  } else {
    // Not to use an assumption is always safe.
    return Is({"__builtin_assume", "__assume"});
  }
  return true;
}

Argument BodyLowering::argument(const Actual &Passed) {
  const Type *Ty = type(Passed.Ty);
  if (Passed.How == Category::Value || Passed.ByValue)
    return {Passed.Value, Ty};
  return {Passed.Value,
          Host.Unit.pointerTo(Ty, Passed.How != Category::ConstLValue)};
}

Term BodyLowering::emitCall(CallSite &Site) {
  Term Result = nullptr;
  const bool Library = Site.Callee && !Host.isUserCode(*Site.Callee);
  if (Site.Callee && emitReading(Site, Host, Code, Result))
    return Result;
  if (((Library || describedObject(Site, Host)) && emitModel(Site, Result)) ||
      emitTrivial(Site, Result) || (Library && emitLibraryEffects(Site)))
    return Result;
  // A local of a library's class has no overrides of the user's.
  auto IsLibrarys = [&](const auto &Bound) {
    const CXXRecordDecl *Record = Bound.first->getType()->getAsCXXRecordDecl();
    return Bound.second.Address == Site.Target.Value &&
           isa<VarDecl>(Bound.first) && Record && !Host.isUserCode(*Record);
  };
  auto Emit = [&] {
    if (!Site.Callee ||
        (!isSaidToCallOut(Site, Host, Code) &&
         (!mayRunOverrides(Site, Host) || llvm::any_of(Bindings, IsLibrarys))))
      return emitPlainCall(Site);
    CallSite Unknown = Site;
    Unknown.Spelling = shortName(*std::exchange(Unknown.Callee, nullptr));
    return emitPlainCall(Unknown);
  };
  return Library ? withCallbacks(Site, Host, Code, Emit) : Emit();
}

/// A special member that runs no code, of a class without an invariant.
bool BodyLowering::emitTrivial(const CallSite &Site, Term &Result) {
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Site.Callee);
  if (!Method || Site.Virtual)
    return false;
  const CXXRecordDecl &Record = *Method->getParent();
  QualType Ty = AST.getCanonicalTagType(&Record);
  if (isa<CXXDestructorDecl>(Method))
    return Method->isTrivial();
  if (!Method->isTrivial() ||
      (Host.containsAnnotated(Ty) && !Host.isStandard(Record)))
    return false;
  if (!Site.Arguments.empty() && !Record.isEmpty())
    Code.emit(stmt::Copy{Code.object(Site.Target.Value, type(Ty)),
                         Site.Arguments.front().Value});
  if (!isa<CXXConstructorDecl>(Method))
    Result = Site.Target.Value;
  return true;
}

Term BodyLowering::emitPlainCall(const CallSite &Site) {
  if (Site.Callee)
    enterConstexpr(*Site.Callee);
  stmt::Call Call;
  Call.Callee = Site.Callee ? &calleeOf(Site, Host) : nullptr;
  Call.How = !Site.Callee   ? stmt::Dispatch::Indirect
             : Site.Virtual ? stmt::Dispatch::Virtual
                            : stmt::Dispatch::Direct;
  Call.Target = Site.Target.Value;
  // Its class as written may have been instantiated since it was last seen.
  if (Call.Target)
    type(Site.Target.Ty);
  for (const Actual &Passed : Site.Arguments)
    Call.Arguments.push_back(argument(Passed));
  if (!Site.Callee || Site.Virtual ||
      (!Call.Callee->Library && !Site.Callee->isDefined() &&
       !Site.Callee->isTemplateInstantiation())) {
    Escapes Out(Host, Code, Subject, Declared);
    for (const Argument &Given : Call.Arguments)
      Out.mutableParts(Given, /*Certain=*/false);
    if (Call.Target && Call.Callee && Call.Callee->Const)
      Out.mutableParts(
          {Call.Target, Host.Unit.pointerTo(Call.Callee->Owner->Ty, false)},
          /*Certain=*/false);
  }
  Call.Spelling = Site.Spelling;
  Call.OnOwnObject = Site.OnOwnObject;
  Call.Pointer = Site.Pointer;

  const Type *Ty =
      Site.ResultTy.isNull() ? Host.Unit.voidType() : type(Site.ResultTy);
  Term Result = Ty->isScalar() ? Terms.variable("", Ty->sort()) : nullptr;
  Call.Result = {Result ? Result : Site.Destination, Ty};
  Code.emit(std::move(Call));
  return Result;
}

} // namespace invar::lowering
