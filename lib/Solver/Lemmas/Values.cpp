// Concrete values, which are constant terms, and the operators on them.

#include "Values.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/APSInt.h"

#include <cmath>
#include <limits>

using llvm::APFloat;
using llvm::APInt;

namespace invar::solver {

static APInt toBits(const Integer &Value) {
  if (Value >= std::numeric_limits<std::int64_t>::min() &&
      Value <= std::numeric_limits<std::int64_t>::max())
    return APInt(64, static_cast<std::int64_t>(Value), /*isSigned=*/true);
  std::string Digits = toString(Value);
  return APInt(4 * Digits.size() + 1, Digits, 10);
}

static Integer fromBits(const APInt &Bits) {
  if (Bits.getSignificantBits() <= 64)
    return Integer(Bits.getSExtValue());
  return Integer(Bits);
}

unsigned signedWidth(const Integer &Value) {
  return toBits(Value).getSignificantBits();
}

APInt toBits(const Integer &Value, unsigned Width) {
  return toBits(Value).sextOrTrunc(Width);
}

std::optional<unsigned> exactLog2(const Integer &Value) {
  APInt Bits = toBits(Value);
  if (Value <= 0 || !Bits.isPowerOf2())
    return std::nullopt;
  return Bits.logBase2();
}

double toDouble(Term Constant) {
  if (Constant->Result == Sort::Float32)
    return toBits(Constant->Value, 32).bitsToFloat();
  return toBits(Constant->Value, 64).bitsToDouble();
}

Term floatValue(TermPool &Terms, double Value, Sort Width) {
  if (std::isnan(Value))
    Value = std::numeric_limits<double>::quiet_NaN();
  return Terms.floating(Value, Width);
}

Term plainValue(TermPool &Terms, Sort Kind, const Range &Values) {
  if (Kind == Sort::Bool)
    return Terms.boolean(false);
  if (Kind == Sort::Address)
    return Terms.null();
  if (isFloat(Kind))
    return Terms.floating(0, Kind);
  if (Values.Low && *Values.Low > 0)
    return Terms.integer(*Values.Low);
  if (Values.High && *Values.High < 0)
    return Terms.integer(*Values.High);
  return Terms.integer(0);
}

static const llvm::fltSemantics &semantics(Sort Width) {
  return Width == Sort::Float32 ? APFloat::IEEEsingle() : APFloat::IEEEdouble();
}

static APFloat toFloat(Term Constant) {
  unsigned Width = Constant->Result == Sort::Float32 ? 32 : 64;
  return APFloat(semantics(Constant->Result), toBits(Constant->Value, Width));
}

static Term convert(TermPool &Terms, Term Source, Sort Width) {
  APFloat Result(semantics(Width));
  if (Source->Result == Sort::Int) {
    Result.convertFromAPInt(toBits(Source->Value), /*IsSigned=*/true,
                            APFloat::rmNearestTiesToEven);
  } else {
    bool Inexact = false;
    Result = toFloat(Source);
    Result.convert(semantics(Width), APFloat::rmNearestTiesToEven, &Inexact);
  }
  return floatValue(Terms, Result.convertToDouble(), Width);
}

static Term truncate(TermPool &Terms, Term Source) {
  APFloat Value = toFloat(Source);
  if (!Value.isFinite())
    return nullptr;
  llvm::APSInt Result(std::numeric_limits<double>::max_exponent + 1,
                      /*isUnsigned=*/false);
  bool Exact = false;
  Value.convertToInteger(Result, APFloat::rmTowardZero, &Exact);
  return Terms.integer(fromBits(Result));
}

static Integer wrap(const Integer &Value, const Integer &Bits, bool Signed) {
  auto Width = static_cast<unsigned>(static_cast<std::int64_t>(Bits));
  APInt Low = toBits(Value, Width);
  return fromBits(Signed ? Low : Low.zext(Width + 1));
}

static Integer bitwise(Op Kind, const Integer &A, const Integer &B) {
  unsigned Width = std::max(signedWidth(A), signedWidth(B));
  APInt X = toBits(A, Width), Y = toBits(B, Width);
  return fromBits(Kind == Op::BitAnd  ? X & Y
                  : Kind == Op::BitOr ? X | Y
                                      : X ^ Y);
}

static Term countBits(TermPool &Terms, Op Kind, const Integer &Value) {
  if (Value < 0)
    return nullptr;
  APInt Bits = toBits(Value);
  if (Kind == Op::PopCount)
    return Terms.integer(Bits.popcount());
  if (Kind == Op::BitWidth)
    return Terms.integer(Bits.getActiveBits());
  return Terms.integer(Value == 0 ? 0 : Bits.countr_zero());
}

static Term divide(TermPool &Terms, Op Kind, const Integer &A,
                   const Integer &B) {
  if (B == 0)
    return nullptr;
  Integer Rest = mod(A, abs(B));
  return Terms.integer(Kind == Op::Mod ? Rest : (A - Rest) / B);
}

Term compute(TermPool &Terms, Term Node, llvm::ArrayRef<Term> Operands) {
  auto Int = [&](unsigned I) -> const Integer & { return Operands[I]->Value; };
  auto Real = [&](unsigned I) { return toFloat(Operands[I]); };
  auto Rounded = [&](const APFloat &Value) {
    return floatValue(Terms, Value.convertToDouble(), Node->Result);
  };
  auto Part = [&](unsigned I) {
    return Operands[0]->is(Op::At) ? Operands[0]->operand(I) : nullptr;
  };
  switch (Node->Kind) {
  case Op::Constant:
    return isFloat(Node->Result) ? Rounded(toFloat(Node)) : Node;
  case Op::Not:
    return Terms.boolean(Operands[0]->isFalse());
  case Op::And:
    return Terms.all(Operands);
  case Op::Or:
    return Terms.any(Operands);
  case Op::Ite:
    return Operands[Operands[0]->isTrue() ? 1 : 2];
  case Op::Equal:
    return Terms.boolean(Operands[0] == Operands[1]);
  case Op::Less:
    return Terms.boolean(Int(0) < Int(1));
  case Op::Add: {
    Integer Total(0);
    for (Term Operand : Operands)
      Total += Operand->Value;
    return Terms.integer(Total);
  }
  case Op::Mul:
    return Terms.integer(Int(0) * Int(1));
  case Op::Div:
  case Op::Mod:
    return divide(Terms, Node->Kind, Int(0), Int(1));
  case Op::WrapUnsigned:
  case Op::WrapSigned:
    return Terms.integer(wrap(Int(0), Node->Value, Node->is(Op::WrapSigned)));
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return Terms.integer(bitwise(Node->Kind, Int(0), Int(1)));
  case Op::Pow2:
    return Terms.integer(powerOfTwo(static_cast<std::int64_t>(
        std::clamp(Int(0), Integer(0), Integer(MaxExponent)))));
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
    return countBits(Terms, Node->Kind, Int(0));
  case Op::FloatAdd:
    return Rounded(Real(0) + Real(1));
  case Op::FloatSub:
    return Rounded(Real(0) - Real(1));
  case Op::FloatMul:
    return Rounded(Real(0) * Real(1));
  case Op::FloatDiv:
    return Rounded(Real(0) / Real(1));
  case Op::FloatNeg:
    return Rounded(-Real(0));
  case Op::FloatLess:
    return Terms.boolean(Real(0) < Real(1));
  case Op::FloatEqual:
    return Terms.boolean(Real(0) == Real(1));
  case Op::ToFloat:
    return convert(Terms, Operands[0], Node->Result);
  case Op::FloatToInt:
    return truncate(Terms, Operands[0]);
  case Op::Top:
    return Node;
  case Op::At:
    return Terms.at(Operands[0], Operands[1], Operands[2]);
  case Op::Parent:
    return Part(0);
  case Op::Tag:
    return Part(1);
  case Op::Index:
    return Part(2);
  case Op::Apply:
  case Op::Bound:
  case Op::Load:
  case Op::First:
  case Op::Sum:
    return nullptr;
  }
  return nullptr;
}

} // namespace invar::solver
