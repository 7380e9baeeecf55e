// Casts, and the pointers that they reinterpret.

#include "Body.h"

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
  Term Value = value(Operand);
  if (Value->Result == Sort::Address)
    Code.emit(stmt::Publish{{Value, type(Operand->getType())}});
  Term Result = approximate(Ty, "conversions between pointers and integers");
  Code.assume(Terms.equal(isNonZero(Result), isNonZero(Value)));
  if (Ty->isAddress())
    Origins[Result] = Argument();
  return Result;
}

Term BodyLowering::reinterpret(Term Pointer, QualType From, QualType To) {
  const Type *Source = type(From), *Target = type(To);
  const Type *Was = Source->Element, *Is = Target->Element;
  if (Was == Is || Was->Kind == TypeKind::Void || Is->Kind == TypeKind::Void ||
      (Was->isScalar() && Is->isScalar() && Was->sharesCellsWith(*Is) &&
       Was->Bits == Is->Bits && Was->Signed == Is->Signed))
    return Pointer;
  Argument Origin = originOf(Pointer).value_or(Argument{
      Pointer, Host.Unit.pointerTo(Was, Source->Writable || Target->Writable)});
  if (Origin.Value && Target->Writable)
    Code.emit(stmt::Publish{Origin});
  Term Result = approximate(Target, Reinterpretation);
  Code.assume(Terms.equal(Terms.equal(Result, Terms.null()),
                          Terms.equal(Pointer, Terms.null())));
  Origins[Result] = Origin;
  return Result;
}

std::optional<Argument> BodyLowering::originOf(Term Pointer) {
  std::optional<Argument> Found;
  if (!Origins.empty() && Pointer && Pointer->Result == Sort::Address)
    walk(Pointer, [&](Term Part) {
      if (auto Known = Origins.find(Part); Known != Origins.end())
        Found = Known->second;
      return Part->Result == Sort::Address;
    });
  return Found;
}

void BodyLowering::inheritOrigin(Term Derived, Term Pointer) {
  if (std::optional<Argument> Origin = originOf(Pointer))
    Origins[Derived] = *Origin;
}

/// A routine meets an invariant by naming a field of its class.
static void scrambleFields(Term Object, const Type &Ty, Builder &Code) {
  if (Ty.Kind == TypeKind::Array)
    return scrambleFields(Code.Terms.element(Object, Code.Terms.integer(0)),
                          *Ty.Element, Code);
  if (!Ty.Record || Ty.Record->Library)
    return;
  for (const Class *Base : Ty.Record->Bases)
    scrambleFields(Object, *Base->Ty, Code);
  for (const Field *Member : Ty.Record->Fields) {
    Term Address = Code.Terms.member(Object, *Member);
    if (Member->Constant)
      continue;
    Code.emit(
        stmt::Havoc{Code.object(Address, Member->Ty),
                    std::string("invar has no model of ") + Reinterpretation});
    scrambleFields(Address, *Member->Ty, Code);
  }
}

void BodyLowering::spoil(const Argument &Origin) {
  if (!Origin.Value)
    return unmodelled(Reinterpretation);
  unmodelled(Reinterpretation, {Origin});
  if (QualType Real = Host.sourceType(Origin.Ty->Element);
      !Real.isNull() && Host.containsAnnotated(Real))
    scrambleFields(Origin.Value, *Origin.Ty->Element, Code);
}

} // namespace invar::lowering
