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
