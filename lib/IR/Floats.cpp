// Floating-point terms.

#include "invar/IR/TermPool.h"

#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/APSInt.h"

namespace invar {
namespace {

constexpr auto Nearest = llvm::APFloat::rmNearestTiesToEven;

const llvm::fltSemantics &formatOf(Sort Width) {
  return Width == Sort::Float32 ? llvm::APFloat::IEEEsingle()
                                : llvm::APFloat::IEEEdouble();
}

llvm::APFloat valueOf(Term Constant) {
  unsigned Bits = Constant->Result == Sort::Float32 ? 32 : 64;
  return {formatOf(Constant->Result),
          llvm::APInt(Bits, toString(Constant->Value), 10)};
}

Integer bitsOf(llvm::APFloat Value, Sort Width) {
  bool Inexact = false;
  Value.convert(formatOf(Width), Nearest, &Inexact);
  if (Value.isNaN())
    Value = llvm::APFloat::getQNaN(formatOf(Width));
  return Integer(Value.bitcastToAPInt().zext(65));
}

/// A constant that is rounded to an integer, if all integers up to it are
/// exact.
std::optional<Integer> rounded(Term Constant, llvm::RoundingMode Mode) {
  if (!Constant->isConstant())
    return std::nullopt;
  const llvm::APFloat Value = valueOf(Constant);
  llvm::APSInt Whole(llvm::APFloat::semanticsPrecision(Value.getSemantics()),
                     /*isUnsigned=*/false);
  bool Exact = false;
  if (Value.convertToInteger(Whole, Mode, &Exact) == llvm::APFloat::opInvalidOp)
    return std::nullopt;
  return Integer(Whole.getExtValue());
}

/// The integer that a float has been converted from; null if there is none.
Term integerIn(Term Value) {
  return Value->is(Op::ToFloat) && Value->operand(0)->Result == Sort::Int
             ? Value->operand(0)
             : nullptr;
}

} // namespace

Term TermPool::floating(double Value, Sort Width) {
  return make(Op::Constant, Width, {}, bitsOf(llvm::APFloat(Value), Width));
}

Term TermPool::floatOp(Op Kind, llvm::ArrayRef<Term> Operands) {
  bool Compares = Kind == Op::FloatLess || Kind == Op::FloatEqual;
  Sort Width = Operands[0]->Result;
  Sort Result = Compares                 ? Sort::Bool
                : Kind == Op::FloatToInt ? Sort::Int
                                         : Width;
  // Conversion keeps the order, so 'n < 1e9' needs no floats.
  if (Kind == Op::FloatLess || Kind == Op::FloatEqual)
    for (const bool Left : {true, false}) {
      Term Number = integerIn(Operands[Left ? 0 : 1]),
           Limit = Operands[Left ? 1 : 0];
      const auto Below = rounded(Limit, llvm::APFloat::rmTowardNegative),
                 Above = rounded(Limit, llvm::APFloat::rmTowardPositive);
      if (!Number || !Below || !Above)
        continue;
      if (Kind == Op::FloatEqual)
        return *Below == *Above ? equal(Number, integer(*Below))
                                : boolean(false);
      return Left ? less(Number, integer(*Above))
                  : less(integer(*Below), Number);
    }
  // 'n += 1e9' is exact for a small n, and off by at most two roundings else.
  if (Term Sum = Operands[0];
      Kind == Op::FloatToInt && Width == Sort::Float64 &&
      (Sum->is(Op::FloatAdd) || Sum->is(Op::FloatSub))) {
    Term Number = integerIn(Sum->operand(0));
    const auto Step = rounded(Sum->operand(1), llvm::APFloat::rmTowardNegative);
    if (Number && Step &&
        Step == rounded(Sum->operand(1), llvm::APFloat::rmTowardPositive) &&
        Range::ofBits(65, true).contains(Number->Values)) {
      constexpr int MostError = 4096;
      Term Exact = add(Number, integer(Sum->is(Op::FloatAdd) ? *Step : -*Step));
      return ite(
          between(integer(-powerOfTwo(52)), Number, integer(powerOfTwo(52))),
          Exact,
          min(max(make(Kind, Result, Operands), plus(Exact, -MostError)),
              plus(Exact, MostError)));
    }
  }
  if (!llvm::all_of(Operands, [](Term A) { return A->isConstant(); }))
    return make(Kind, Result, Operands);

  llvm::APFloat A = valueOf(Operands.front()), B = valueOf(Operands.back());
  if (Compares)
    return boolean(Kind == Op::FloatLess ? A < B : A == B);
  if (Kind == Op::FloatToInt) {
    llvm::APSInt Whole(130, /*isUnsigned=*/false);
    bool Exact = false;
    if (A.convertToInteger(Whole, llvm::APFloat::rmTowardZero, &Exact) ==
        llvm::APFloat::opInvalidOp)
      return make(Kind, Result, Operands);
    return integer(Integer(Whole));
  }
  llvm::APFloat Value = Kind == Op::FloatAdd   ? A + B
                        : Kind == Op::FloatSub ? A - B
                        : Kind == Op::FloatMul ? A * B
                        : Kind == Op::FloatDiv ? A / B
                                               : -A;
  return make(Op::Constant, Width, {}, bitsOf(Value, Width));
}

Term TermPool::toFloat(Term A, Sort Width) {
  if (A->Result == Width)
    return A;
  if (!A->isConstant())
    return make(Op::ToFloat, Width, {A});
  llvm::APFloat Value = A->Result == Sort::Int
                            ? llvm::APFloat(formatOf(Width), toString(A->Value))
                            : valueOf(A);
  return make(Op::Constant, Width, {}, bitsOf(Value, Width));
}

} // namespace invar
