#include "Intervals.h"

#include <algorithm>

namespace invar {
namespace {

using Bound = std::optional<Integer>;

/// Larger bounds are of no use and, in a chain of products, cost a lot.
constexpr unsigned WidestBound = 256;

template <class Combine>
Bound combine(const Bound &A, const Bound &B, Combine Result) {
  return A && B ? Bound(Result(*A, *B)) : std::nullopt;
}

Bound least(const Bound &A, const Bound &B) {
  return combine(A, B, [](auto &X, auto &Y) { return std::min(X, Y); });
}

Bound greatest(const Bound &A, const Bound &B) {
  return combine(A, B, [](auto &X, auto &Y) { return std::max(X, Y); });
}

Bound magnitude(const Range &A) {
  return combine(A.Low, A.High,
                 [](auto &X, auto &Y) { return std::max(abs(X), abs(Y)); });
}

Range sumOf(llvm::ArrayRef<Term> Operands) {
  Range Total{Integer(0), Integer(0)};
  for (Term A : Operands) {
    Total.Low = combine(Total.Low, A->Values.Low, std::plus<>());
    Total.High = combine(Total.High, A->Values.High, std::plus<>());
  }
  return Total;
}

Range productOf(const Range &A, const Range &B) {
  if (A.Low && A.High && B.Low && B.High) {
    auto [Low, High] = std::minmax({*A.Low * *B.Low, *A.Low * *B.High,
                                    *A.High * *B.Low, *A.High * *B.High});
    if (std::max(abs(Low), abs(High)) < powerOfTwo(WidestBound))
      return {Low, High};
  }
  if (A.Low && B.Low && *A.Low >= 0 && *B.Low >= 0)
    return {Integer(0), std::nullopt};
  return {};
}

Range quotientOf(Term A, Term B) {
  if (!alwaysPositive(B))
    return {};
  const Range &Values = A->Values;
  auto Floor = [](auto &X, auto &Y) { return floorDiv(X, Y); };
  if (B->isConstant())
    return {combine(Values.Low, B->Value, Floor),
            combine(Values.High, B->Value, Floor)};
  return {least(Values.Low, Integer(0)), greatest(Values.High, Integer(0))};
}

Range modulusOf(Term B) {
  if (!alwaysPositive(B))
    return {};
  return {Integer(0), combine(B->Values.High, Integer(1), std::minus<>())};
}

Range bitwiseOf(Op Kind, Term A, Term B) {
  if (Kind == Op::BitAnd && (neverNegative(A) || neverNegative(B))) {
    Bound High;
    for (Term Mask : {A, B})
      if (neverNegative(Mask) && Mask->Values.High)
        High = High ? least(High, Mask->Values.High) : Mask->Values.High;
    return {Integer(0), High};
  }
  Bound Largest = greatest(magnitude(A->Values), magnitude(B->Values));
  if (!Largest)
    return {};
  if (neverNegative(A) && neverNegative(B))
    return {Integer(0), powerOfTwo(bitWidth(*Largest)) - 1};
  return Range::ofBits(bitWidth(*Largest) + 1, true);
}

Integer clampedPower(const Bound &Exponent, std::int64_t Otherwise) {
  Integer Value = Exponent.value_or(Integer(Otherwise));
  return powerOfTwo(
      static_cast<std::int64_t>(std::clamp(Value, Integer(0), Integer(127))));
}

Range bitCountOf(Term A) {
  if (!neverNegative(A) || !A->Values.High)
    return {Integer(0), std::nullopt};
  return {Integer(0), Integer(bitWidth(*A->Values.High))};
}

Range foldOf(const TermNode &Node) {
  const Range &Low = Node.operand(0)->Values, &High = Node.operand(1)->Values;
  if (Node.is(Op::First))
    return {least(Low.Low, High.Low), High.High};
  Bound Count = combine(High.High, Low.Low, std::minus<>());
  return productOf({Integer(0), greatest(Count, Integer(0))},
                   Node.operand(2)->Values);
}

} // namespace

bool neverNegative(Term A) { return A->Values.Low && *A->Values.Low >= 0; }

bool alwaysPositive(Term A) { return A->Values.Low && *A->Values.Low > 0; }

unsigned bitWidth(Integer Value) {
  unsigned Width = 0;
  for (; Value > 0; Value /= 2)
    ++Width;
  return Width;
}

Range rangeOf(const TermNode &Node) {
  if (Node.Result != Sort::Int)
    return {};
  switch (Node.Kind) {
  case Op::Constant:
    return {Node.Value, Node.Value};
  case Op::Apply:
    return Node.Sym->Values;
  case Op::Ite: {
    const Range &A = Node.operand(1)->Values, &B = Node.operand(2)->Values;
    return {least(A.Low, B.Low), greatest(A.High, B.High)};
  }
  case Op::Add:
    return sumOf(Node.Operands);
  case Op::Mul:
    return productOf(Node.operand(0)->Values, Node.operand(1)->Values);
  case Op::Div:
    return quotientOf(Node.operand(0), Node.operand(1));
  case Op::Mod:
    return modulusOf(Node.operand(1));
  case Op::WrapUnsigned:
  case Op::WrapSigned:
    return Range::ofBits(static_cast<std::int64_t>(Node.Value),
                         Node.is(Op::WrapSigned));
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return bitwiseOf(Node.Kind, Node.operand(0), Node.operand(1));
  case Op::Pow2:
    return {clampedPower(Node.operand(0)->Values.Low, 0),
            clampedPower(Node.operand(0)->Values.High, 127)};
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
    return bitCountOf(Node.operand(0));
  case Op::First:
  case Op::Sum:
    return foldOf(Node);
  default: // No bound is always a true answer.
    return {};
  }
}

} // namespace invar
