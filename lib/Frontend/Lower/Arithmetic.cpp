// Operators and conversions on scalars, and the results of '<=>'.

#include "Body.h"

namespace invar::lowering {

/// Op::Pow2 goes no further.
constexpr unsigned MaxShiftedBits = 128;
/// The sign that stands for std::partial_ordering::unordered.
constexpr std::int64_t Unordered = 2;

bool BodyLowering::isExactFloat(QualType Ty) {
  Ty = Ty.getAtomicUnqualifiedType();
  return Ty->isSpecificBuiltinType(BuiltinType::Float) ||
         Ty->isSpecificBuiltinType(BuiltinType::Double);
}

Term BodyLowering::isNonZero(Term Value) {
  switch (Value->Result) {
  case Sort::Bool:
    return Value;
  case Sort::Int:
    return Terms.differ(Value, Terms.integer(0));
  case Sort::Address:
    return Terms.differ(Value, Terms.null());
  case Sort::Float32:
  case Sort::Float64:
    break;
  }
  return Terms.negation(
      Terms.floatOp(Op::FloatEqual, {Value, Terms.floating(0, Value->Result)}));
}

Term BodyLowering::narrow(Term Value, const Type *From, const Type *To) {
  if (To->Kind != TypeKind::Integer || From->Kind != TypeKind::Integer ||
      To->range().contains(From->range()))
    return Value;
  return Terms.wrap(Value, To->Bits, To->Signed);
}

Term BodyLowering::convert(Term Value, QualType From, QualType To) {
  const Type *Source = type(From), *Target = type(To);
  if (Target->Kind == TypeKind::Bool)
    return isNonZero(Value);
  if (Target->isAddress() || AST.hasSameUnqualifiedType(From, To))
    return Value;
  if (Value->isBool())
    Value = Terms.ite(Value, Terms.integer(1), Terms.integer(0));
  for (QualType Ty : {From, To})
    if (type(Ty)->Kind == TypeKind::Float && !isExactFloat(Ty))
      return approximate(Target, "'" + Host.Source.spell(Ty) + "'");
  if (Target->Kind == TypeKind::Float)
    return Terms.toFloat(Value, Target->sort());
  if (Source->Kind != TypeKind::Float)
    return narrow(Value, Source, Target);
  Term Truncated = Terms.floatOp(Op::FloatToInt, Value);
  Code.require(Hazard::Overflow, Terms.inRange(Truncated, Target->range()),
               "value may be out of the range of '" + Host.Source.spell(To) +
                   "'");
  return Truncated;
}

Term BodyLowering::fit(Term Exact, const Type *Ty) {
  if (!Ty->Signed || wrapsSigned())
    return Terms.wrap(Exact, Ty->Bits, Ty->Signed);
  Code.require(Hazard::Overflow, Terms.inRange(Exact, Ty->range()),
               "signed arithmetic may overflow");
  return Exact;
}

Term BodyLowering::arithmetic(BinaryOperatorKind Kind, Term Left, Term Right,
                              QualType Ty) {
  auto AsNumber = [&](Term Value) {
    return Value->isBool()
               ? Terms.ite(Value, Terms.integer(1), Terms.integer(0))
               : Value;
  };
  Left = AsNumber(Left);
  Right = AsNumber(Right);
  const Type *Result = type(Ty);
  if (Result->isAddress()) {
    if (Right->Result == Sort::Address)
      std::swap(Left, Right);
    return Terms.advance(Left, Kind == BO_Sub ? Terms.minus(Right) : Right);
  }
  if (Left->Result == Sort::Address)
    return Terms.sub(Terms.index(Left), Terms.index(Right));
  if (Result->Kind == TypeKind::Integer)
    return integerArithmetic(Kind, Left, Right, Result);
  if (!isExactFloat(Ty))
    return approximate(Result, "'" + Host.Source.spell(Ty) + "'");
  Op Operation = Kind == BO_Add   ? Op::FloatAdd
                 : Kind == BO_Sub ? Op::FloatSub
                 : Kind == BO_Mul ? Op::FloatMul
                                  : Op::FloatDiv;
  return Terms.floatOp(Operation, {Left, Right});
}

Term BodyLowering::integerArithmetic(BinaryOperatorKind Kind, Term Left,
                                     Term Right, const Type *Ty) {
  Term Zero = Terms.integer(0);
  switch (Kind) {
  case BO_Add:
    return fit(Terms.add(Left, Right), Ty);
  case BO_Sub:
    return fit(Terms.sub(Left, Right), Ty);
  case BO_Mul:
    return fit(Terms.mul(Left, Right), Ty);
  case BO_Div:
  case BO_Rem:
    Code.require(Hazard::DivisionByZero, Terms.differ(Right, Zero),
                 "divisor may be zero");
    if (!Ty->Signed)
      return Kind == BO_Div ? Terms.div(Left, Right) : Terms.mod(Left, Right);
    Code.require(
        Hazard::Overflow,
        Terms.either(Terms.differ(Right, Terms.integer(-1)),
                     Terms.differ(Left, Terms.integer(*Ty->range().Low))),
        "signed division may overflow");
    return Kind == BO_Div ? Terms.quotient(Left, Right)
                          : Terms.remainder(Left, Right);
  case BO_Shl:
  case BO_Shr: {
    if (Ty->Bits > MaxShiftedBits)
      return approximate(Ty, "shifts of integers this wide");
    Code.require(Hazard::Overflow,
                 Terms.between(Zero, Right, Terms.integer(Ty->Bits)),
                 "shift amount may be out of range");
    Term Scale = Terms.bitFunction(Op::Pow2, Right);
    return Kind == BO_Shr
               ? Terms.div(Left, Scale)
               : Terms.wrap(Terms.mul(Left, Scale), Ty->Bits, Ty->Signed);
  }
  case BO_And:
    return Terms.bitwise(Op::BitAnd, Left, Right);
  case BO_Or:
    return Terms.bitwise(Op::BitOr, Left, Right);
  case BO_Xor:
    return Terms.bitwise(Op::BitXor, Left, Right);
  default:
    return approximate(Ty,
                       "operator " + BinaryOperator::getOpcodeStr(Kind).str());
  }
}

Term BodyLowering::compare(BinaryOperatorKind Kind, Term Left, Term Right) {
  bool Floating =
      Left->Result == Sort::Float32 || Left->Result == Sort::Float64;
  auto Equal = [&] {
    return Floating ? Terms.floatOp(Op::FloatEqual, {Left, Right})
                    : Terms.equal(Left, Right);
  };
  if (Kind == BO_EQ || Kind == BO_NE)
    return Kind == BO_EQ ? Equal() : Terms.negation(Equal());
  if (Kind == BO_GT || Kind == BO_GE)
    std::swap(Left, Right);
  bool Strict = Kind == BO_LT || Kind == BO_GT;
  if (Floating) {
    Term Less = Terms.floatOp(Op::FloatLess, {Left, Right});
    return Strict ? Less : Terms.either(Less, Equal());
  }
  for (Term *Side : {&Left, &Right})
    if ((*Side)->Result == Sort::Address)
      *Side = Terms.index(*Side);
    else if ((*Side)->isBool())
      *Side = Terms.ite(*Side, Terms.integer(1), Terms.integer(0));
  return Strict ? Terms.less(Left, Right) : Terms.lessEqual(Left, Right);
}

void BodyLowering::threeWay(Term Address, const BinaryOperator &Operator) {
  Term Left = value(Operator.getLHS());
  Term Right = value(Operator.getRHS());
  const Field &Sign = *type(Operator.getType())->Record->Fields.front();
  if (!Left || !Right || Left->Result == Sort::Address) {
    Term Any = approximate(Sign.Ty, "'<=>' on these operands");
    if (Left && Right && !comparesLayout(Operator))
      Code.assume(Terms.equal(Terms.equal(Left, Right),
                              Terms.equal(Any, Terms.integer(0))));
    return Code.write(Address, Sign, Any);
  }
  Term NotLess = Terms.integer(1);
  if (Operator.getLHS()->getType()->isRealFloatingType())
    NotLess = Terms.ite(compare(BO_GT, Left, Right), NotLess,
                        Terms.integer(Unordered));
  Code.write(Address, Sign,
             Terms.ite(compare(BO_LT, Left, Right), Terms.integer(-1),
                       Terms.ite(compare(BO_EQ, Left, Right), Terms.integer(0),
                                 NotLess)));
}

/// The literal 0 that an ordering is compared with has a type of its own.
Term BodyLowering::orderingSign(const Expr &Ordering) {
  if (!Host.isOrdering(Ordering.getType()))
    return Terms.integer(0);
  return Code.read(place(&Ordering).Address,
                   *type(Ordering.getType())->Record->Fields.front());
}

bool BodyLowering::orderingCall(const CallExpr &Call, Term Destination,
                                Term &Result) {
  auto IsOrdering = [&](const Expr *Operand) {
    return Host.isOrdering(Operand->getType());
  };
  auto Construct = [&](Term Sign) {
    Code.write(Destination, *type(Call.getType())->Record->Fields.front(),
               Sign);
    return true;
  };
  const FunctionDecl &Callee = *Call.getDirectCallee();
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(&Call))
    return isa<CXXConversionDecl>(Callee) && IsOrdering(&Call) &&
           IsOrdering(Member->getImplicitObjectArgument()) &&
           Construct(orderingSign(*Member->getImplicitObjectArgument()));
  if (llvm::none_of(Call.arguments(), IsOrdering))
    return false;

  OverloadedOperatorKind Operator = Callee.getOverloadedOperator();
  if (Callee.getIdentifier() && Call.getNumArgs() == 1)
    Operator = llvm::StringSwitch<OverloadedOperatorKind>(Callee.getName())
                   .Case("is_eq", OO_EqualEqual)
                   .Case("is_neq", OO_ExclaimEqual)
                   .Case("is_lt", OO_Less)
                   .Case("is_lteq", OO_LessEqual)
                   .Case("is_gt", OO_Greater)
                   .Case("is_gteq", OO_GreaterEqual)
                   .Default(OO_None);
  if (!llvm::is_contained({OO_EqualEqual, OO_ExclaimEqual, OO_Less,
                           OO_LessEqual, OO_Greater, OO_GreaterEqual,
                           OO_Spaceship},
                          Operator) ||
      (Operator == OO_Spaceship && !IsOrdering(&Call)))
    return false;
  Term Left = orderingSign(*Call.getArg(0));
  Term Right =
      Call.getNumArgs() > 1 ? orderingSign(*Call.getArg(1)) : Terms.integer(0);
  Term Ordered = Terms.both(Terms.differ(Left, Terms.integer(Unordered)),
                            Terms.differ(Right, Terms.integer(Unordered)));
  BinaryOperatorKind Kind = BinaryOperator::getOverloadedOpcode(Operator);
  if (Kind == BO_Cmp)
    return Construct(
        Terms.ite(Ordered, Terms.sub(Left, Right), Terms.integer(Unordered)));
  Result = compare(Kind, Left, Right);
  if (BinaryOperator::isRelationalOp(Kind))
    Result = Terms.both(Ordered, Result);
  return true;
}

} // namespace invar::lowering
