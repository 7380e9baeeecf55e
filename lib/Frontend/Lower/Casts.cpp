// Casts.

#include "Body.h"
#include "Descriptions.h"

namespace invar::lowering {

/// Bases share the address of their object, so two of one class collide.
void BodyLowering::checkBaseConversion(const CastExpr &Cast) {
  QualType Ty = Cast.getCastKind() == CK_BaseToDerived
                    ? Cast.getType()
                    : Cast.getSubExpr()->getType();
  const CXXRecordDecl *Derived = Ty->isPointerType()
                                     ? Ty->getPointeeCXXRecordDecl()
                                     : Ty->getAsCXXRecordDecl();
  if (Derived && Derived->hasDefinition() && !Host.isStandard(*Derived) &&
      repeatsBase(*Derived))
    unmodelled("a class that has the same base twice");
  if (const CXXRecordDecl *Modelled =
          Host.Described->hiding(Cast.getSubExpr()->getType(), Cast.getType()))
    unmodelled("the conversion of '" + qualifiedName(*Modelled) +
               "' to a base that its model hides");
}

Term BodyLowering::castValue(const CastExpr &Cast) {
  const Expr *Operand = Cast.getSubExpr();
  const Type *Ty = type(Cast.getType());
  switch (Cast.getCastKind()) {
  case CK_LValueToRValue:
    return read(Operand);
  case CK_ToVoid:
    discard(Operand);
    return nullptr;
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_IntegralToFloating:
  case CK_FloatingToIntegral:
  case CK_FloatingToBoolean:
  case CK_FloatingCast:
  case CK_PointerToBoolean:
  case CK_MemberPointerToBoolean:
    return convert(value(Operand), Operand->getType(), Cast.getType());
  case CK_ArrayToPointerDecay:
    return Terms.element(address(Operand), Terms.integer(0));
  case CK_FunctionToPointerDecay:
    return address(Operand);
  case CK_NullToPointer:
  case CK_NullToMemberPointer:
    discard(Operand);
    return Terms.null();
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
    checkBaseConversion(Cast);
    return value(Operand);
  case CK_BaseToDerivedMemberPointer:
  case CK_DerivedToBaseMemberPointer:
  case CK_ReinterpretMemberPointer:
  case CK_AddressSpaceConversion:
    return value(Operand);
  case CK_Dynamic: {
    Term Pointer = value(Operand);
    return Terms.ite(approximate(Host.Unit.boolType(), "dynamic_cast"), Pointer,
                     Terms.null());
  }
  case CK_BitCast:
  case CK_PointerToIntegral:
  case CK_IntegralToPointer:
    if (!isObject(Operand->getType()))
      return pointerCast(Cast);
    [[fallthrough]];
  default:
    if (Term Constant = fold(Cast))
      return Constant;
    discard(Operand);
    return approximate(Ty, "this conversion");
  }
}

Place BodyLowering::castPlace(const CastExpr &Cast) {
  const Expr *Operand = Cast.getSubExpr();
  QualType Ty = Cast.getType();
  switch (Cast.getCastKind()) {
  case CK_DerivedToBase:
  case CK_UncheckedDerivedToBase:
  case CK_BaseToDerived:
  case CK_Dynamic: {
    checkBaseConversion(Cast);
    Place Object = place(Operand);
    if (Cast.getCastKind() == CK_Dynamic)
      Code.branch(approximate(Host.Unit.boolType(), "dynamic_cast"),
                  [&] { Code.emit(stmt::Throw{Host.exception("bad_cast")}); });
    Object.Ty = type(Ty);
    return Object;
  }
  case CK_LValueBitCast:
    return {reinterpret(address(Operand),
                        AST.getPointerType(Operand->getType()),
                        AST.getPointerType(Ty)),
            type(Ty)};
  default:
    unmodelled(describe(Cast));
    return unknownPlace(Ty, describe(Cast));
  }
}

Term BodyLowering::pointerCast(const CastExpr &Cast) {
  const Expr *Operand = Cast.getSubExpr();
  const Type *Ty = type(Cast.getType());
  if (Cast.getCastKind() == CK_BitCast) {
    // Going by way of void * changes nothing.
    while (const auto *Inner = dyn_cast<CastExpr>(Operand->IgnoreParens())) {
      if (!Inner->getType()->isVoidPointerType() ||
          (Inner->getCastKind() != CK_BitCast &&
           Inner->getCastKind() != CK_NoOp))
        break;
      Operand = Inner->getSubExpr();
    }
    Term Pointer = value(Operand);
    return Ty->isAddress() && type(Operand->getType())->isAddress()
               ? reinterpret(Pointer, Operand->getType(), Cast.getType())
               : nullptr;
  }
  const Argument From{value(Operand), type(Operand->getType())};
  Term Unknown = nullptr;
  if (From.Ty->isAddress())
    Code.emit(stmt::Publish{From});
  else if (Ty->isAddress())
    Unknown = approximate(type(AST.VoidPtrTy), "pointers made from integers");
  Term Result = Terms.variable("", Ty->sort());
  if (From.Ty->Kind == TypeKind::Bool)
    Result = Unknown;
  else
    Code.emit(stmt::Cast{Result, From, Ty, Unknown});
  Code.assume(Terms.equal(isNonZero(Result), isNonZero(From.Value)));
  return Result;
}

Term BodyLowering::reinterpret(Term Pointer, QualType From, QualType To) {
  const Type *Source = type(From), *Target = type(To);
  if (Source->Element == Target->Element || Source->Code || Target->Code)
    return Pointer;
  Term Result = Terms.variable("", Sort::Address);
  Code.emit(stmt::Cast{Result, {Pointer, Source}, Target});
  return Result;
}

Term BodyLowering::beside(Term Pointer, Term Other, QualType Ty) {
  // Only pointers to bytes may range over the different parts of an object.
  const Type *Both = type(Ty);
  if (Both->Kind != TypeKind::Pointer || !Both->Element->isByte() ||
      Other->Result != Sort::Address)
    return Pointer;
  Term Result = Terms.variable("", Sort::Address);
  Code.emit(
      stmt::Cast{Result, {Pointer, Both}, Both, Other, /*Fleeting=*/true});
  return Result;
}

Term BodyLowering::bytesAt(const Argument &Pointer) {
  Term Result = Terms.variable("bytes", Sort::Address);
  Code.emit(stmt::Cast{
      Result, Pointer,
      Host.Unit.pointerTo(Host.Unit.byteType(), Pointer.Ty->Writable), nullptr,
      /*Fleeting=*/true});
  return Result;
}

} // namespace invar::lowering
