// Integer terms, with sums in a linear normal form.

#include "Intervals.h"
#include "invar/IR/TermPool.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace invar {
namespace {

bool isScaled(Term A) { return A->is(Op::Mul) && A->operand(0)->isConstant(); }

llvm::ArrayRef<Term> summands(const Term &A) {
  return A->is(Op::Add) ? llvm::ArrayRef<Term>(A->Operands) : A;
}

bool isWrap(Term A) { return A->is(Op::WrapUnsigned) || A->is(Op::WrapSigned); }

/// Whether a summand is a multiple of Divisor, whatever its symbols are.
bool isMultiple(Term A, const Integer &Divisor) {
  return isScaled(A) && A->operand(0)->Value % Divisor == 0;
}

Integer applyBitwise(Op Kind, Integer A, Integer B) {
  auto Bit = [Kind](bool X, bool Y) {
    return Kind == Op::BitAnd ? X && Y : Kind == Op::BitOr ? X || Y : X != Y;
  };
  Integer Result(0), Weight(1), Two(2);
  auto OnlySign = [](const Integer &X) { return X == 0 || X == -1; };
  for (; !OnlySign(A) || !OnlySign(B); Weight *= 2) {
    if (Bit(mod(A, Two) == 1, mod(B, Two) == 1))
      Result += Weight;
    A = floorDiv(A, Two);
    B = floorDiv(B, Two);
  }
  return Bit(A == -1, B == -1) ? Result - Weight : Result;
}

bool isPowerOfTwo(const Integer &Value) {
  return Value > 0 && Value == powerOfTwo(bitWidth(Value) - 1);
}

bool isMasked(Term A) {
  return (A->is(Op::BitAnd) || A->is(Op::BitOr) || A->is(Op::BitXor)) &&
         A->operand(0)->isConstant();
}

bool dividesByConstant(Term A, Op Kind) {
  return A->is(Kind) && A->operand(1)->isConstant() && A->operand(1)->Value > 0;
}

/// Whether a value is a word of flags: a few masks, and choices between them.
/// Taking bits out of one is done on each of its sides.
bool isFlagWord(Term A) {
  constexpr unsigned MostParts = 48;
  llvm::SmallVector<Term> Parts{A};
  for (unsigned I = 0; I < Parts.size() && I < MostParts; ++I)
    if (Term Part = Parts[I]; Part->is(Op::Ite) || isMasked(Part))
      Parts.append(Part->Operands.begin() + 1, Part->Operands.end());
  return isMasked(A) ||
         (Parts.size() <= MostParts && llvm::any_of(Parts, isMasked));
}

/// Applies a shift or a cut, either of which treats each bit on its own.
Term onEachSide(TermPool &Terms, Term Word,
                llvm::function_ref<Term(Term)> Cut) {
  return Word->is(Op::Ite) ? Terms.ite(Word->operand(0), Cut(Word->operand(1)),
                                       Cut(Word->operand(2)))
                           : Terms.bitwise(Word->Kind, Cut(Word->operand(0)),
                                           Cut(Word->operand(1)));
}

unsigned trailingZeros(Integer Value) {
  unsigned Count = 0;
  for (; Value != 0 && Value % 2 == 0; Value /= 2)
    ++Count;
  return Count;
}

unsigned popCount(Integer Value) {
  unsigned Count = 0;
  for (; Value > 0; Value /= 2)
    Count += Value % 2 == 1 ? 1 : 0;
  return Count;
}

} // namespace

Term TermPool::integer(const Integer &Value) {
  return make(Op::Constant, Sort::Int, {}, Value);
}

Term TermPool::add(llvm::ArrayRef<Term> Operands) {
  Integer Offset(0);
  std::map<unsigned, std::pair<Term, Integer>> Coefficients;
  for (const Term &Operand : Operands)
    for (Term A : summands(Operand)) {
      if (A->isConstant()) {
        Offset += A->Value;
        continue;
      }
      Term Base = isScaled(A) ? A->operand(1) : A;
      auto &Entry = Coefficients[Base->Id];
      Entry.first = Base;
      Entry.second += isScaled(A) ? A->operand(0)->Value : Integer(1);
    }
  llvm::SmallVector<Term> Parts;
  for (const auto &[Base, Factor] : llvm::make_second_range(Coefficients))
    if (Factor != 0)
      Parts.push_back(mul(integer(Factor), Base));
  if (Offset != 0 || Parts.empty())
    Parts.push_back(integer(Offset));
  return Parts.size() == 1 ? Parts.front() : make(Op::Add, Sort::Int, Parts);
}

Term TermPool::mul(Term A, Term B) {
  if (B->isConstant() || (!A->isConstant() && B->Id < A->Id))
    std::swap(A, B);
  if (!A->isConstant()) {
    if (isScaled(A))
      return mul(A->operand(0), mul(A->operand(1), B));
    if (isScaled(B))
      return mul(B->operand(0), mul(A, B->operand(1)));
    return make(Op::Mul, Sort::Int, {A, B});
  }
  if (B->isConstant())
    return integer(A->Value * B->Value);
  if (A->Value == 0)
    return A;
  if (A->Value == 1)
    return B;
  if (isScaled(B))
    return mul(mul(A, B->operand(0)), B->operand(1));
  if (B->is(Op::Add))
    return add(llvm::to_vector(
        llvm::map_range(B->Operands, [&](Term T) { return mul(A, T); })));
  return make(Op::Mul, Sort::Int, {A, B});
}

Term TermPool::div(Term A, Term B) {
  if (B->isConstant() && B->Value < 0)
    return minus(div(A, minus(B)));
  if (B->isConstant() && B->Value == 1)
    return A;
  if (B->isConstant() && B->Value > 0 && A->Values.Low && A->Values.High &&
      floorDiv(*A->Values.Low, B->Value) == floorDiv(*A->Values.High, B->Value))
    return integer(floorDiv(*A->Values.Low, B->Value));
  if (!B->isConstant() || B->Value == 0)
    return make(Op::Div, Sort::Int, {A, B});
  for (Term Part : summands(A))
    if (isMultiple(Part, B->Value))
      return add(
          mul(integer(Part->operand(0)->Value / B->Value), Part->operand(1)),
          div(sub(A, Part), B));
  if (isPowerOfTwo(B->Value) && isFlagWord(A))
    return onEachSide(*this, A, [&](Term Side) { return div(Side, B); });
  if (dividesByConstant(A, Op::Div))
    return div(A->operand(0), mul(A->operand(1), B));
  return make(Op::Div, Sort::Int, {A, B});
}

Term TermPool::mod(Term A, Term B) {
  if (B->isConstant() && isPowerOfTwo(B->Value) && isFlagWord(A))
    return onEachSide(*this, A, [&](Term Side) { return mod(Side, B); });
  if (B->isConstant() && B->Value != 0)
    if (Term Times = div(A, B); Times->isConstant() || abs(B->Value) == 1)
      return sub(A, mul(Times, B));
  // Multiples of the divisor drop out, as the high bits of an address do.
  if (B->isConstant() && B->Value > 0) {
    const bool Wraps =
        isWrap(A) &&
        powerOfTwo(static_cast<std::int64_t>(A->Value)) % B->Value == 0;
    Term Sum = Wraps ? A->operand(0) : A;
    for (Term Part : summands(Sum))
      if (isMultiple(Part, B->Value))
        return mod(sub(Sum, Part), B);
    if (dividesByConstant(A, Op::Mod) && A->operand(1)->Value % B->Value == 0)
      return mod(A->operand(0), B);
  }
  return make(Op::Mod, Sort::Int, {A, B});
}

Term TermPool::quotient(Term A, Term B) {
  return ite(less(A, integer(0)), minus(div(minus(A), B)), div(A, B));
}

Term TermPool::remainder(Term A, Term B) {
  return ite(less(A, integer(0)), minus(mod(minus(A), B)), mod(A, B));
}

Term TermPool::wrap(Term A, unsigned Bits, bool Signed) {
  Range Target = Range::ofBits(Bits, Signed);
  if (Target.contains(A->Values))
    return A;
  // Wrapping once, at the end, gives the same value.
  llvm::SmallVector<Term> Parts;
  for (Term Part : summands(A)) {
    Term Base = isScaled(Part) ? Part->operand(1) : Part;
    if (isWrap(Base) && Base->Value >= Bits)
      Part =
          mul(isScaled(Part) ? Part->operand(0) : integer(1), Base->operand(0));
    Parts.push_back(Part);
  }
  Term Exact = add(Parts);
  Term Period = integer(powerOfTwo(Bits));
  if (Term Periods = div(sub(Exact, integer(*Target.Low)), Period);
      Periods->isConstant())
    return sub(Exact, mul(Periods, Period));
  return make(Signed ? Op::WrapSigned : Op::WrapUnsigned, Sort::Int, {Exact},
              Integer(Bits));
}

/// How many of the lowest bits are plainly zero.
static unsigned clearLowBits(Term A) {
  constexpr unsigned All = 128;
  if (A->isConstant())
    return A->Value == 0 ? All : trailingZeros(A->Value);
  if (isScaled(A))
    return trailingZeros(A->operand(0)->Value);
  if (isWrap(A))
    return clearLowBits(A->operand(0));
  if (!A->is(Op::Add))
    return 0;
  unsigned Least = All;
  for (Term Part : A->Operands)
    Least = std::min(Least, clearLowBits(Part));
  return Least;
}

Term TermPool::bitwise(Op Kind, Term A, Term B) {
  if (B->isConstant() || (!A->isConstant() && B->Id < A->Id))
    std::swap(A, B);
  if (A == B)
    return Kind == Op::BitXor ? integer(0) : A;
  // Bytes that are put together, as in 'low | high << 8', share no bit.
  for (auto [Low, High] : {std::pair(A, B), std::pair(B, A)})
    if (const unsigned Bits = clearLowBits(High);
        Bits != 0 && Range::ofBits(Bits, false).contains(Low->Values))
      return Kind == Op::BitAnd ? integer(0) : add(A, B);
  if (!A->isConstant())
    return make(Kind, Sort::Int, {A, B});
  if (B->isConstant())
    return integer(applyBitwise(Kind, A->Value, B->Value));
  if (A->Value == 0)
    return Kind == Op::BitAnd ? A : B;
  if (Kind == Op::BitOr && isPowerOfTwo(A->Value + 1) &&
      Range{Integer(0), A->Value}.contains(B->Values))
    return A;
  if (Kind == Op::BitAnd) {
    // A mask of adjacent bits is plain arithmetic.
    Integer Lowest = powerOfTwo(trailingZeros(A->Value));
    Integer Above = A->Value + Lowest;
    Term Shifted = div(B, integer(Lowest));
    if (Above == 0)
      return mul(integer(Lowest), Shifted);
    if (isPowerOfTwo(Above))
      return mul(integer(Lowest), mod(Shifted, integer(Above / Lowest)));
  }
  return make(Kind, Sort::Int, {A, B});
}

Term TermPool::bitFunction(Op Kind, Term A) {
  if (!A->isConstant() || (A->Value < 0 && Kind != Op::Pow2))
    return make(Kind, Sort::Int, {A});
  if (Kind == Op::Pow2)
    return integer(powerOfTwo(static_cast<std::int64_t>(
        std::clamp(A->Value, Integer(0), Integer(127)))));
  if (Kind == Op::PopCount)
    return integer(popCount(A->Value));
  return integer(Kind == Op::BitWidth ? bitWidth(A->Value)
                                      : trailingZeros(A->Value));
}

} // namespace invar
