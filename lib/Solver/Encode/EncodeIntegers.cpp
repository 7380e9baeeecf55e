// Integer operators as integer arithmetic.

#include "Encoder.h"

#include "Lemmas/Values.h"

namespace invar::solver {

using z3::implies;

z3::expr Encoder::integer(const Integer &Value) {
  if (Value >= INT64_MIN && Value <= INT64_MAX)
    return Z3.int_val(static_cast<std::int64_t>(Value));
  return Z3.int_val(toString(Value).c_str());
}

z3::expr Encoder::onIntegers(Term Node, Expressions Operands) {
  const z3::expr &A = Operands.front(), &B = Operands.back();
  if (Node->is(Op::Add)) {
    z3::expr_vector All(Z3);
    for (const z3::expr &Operand : Operands)
      All.push_back(Operand);
    return z3::sum(All);
  }
  if (Node->is(Op::WrapUnsigned) || Node->is(Op::WrapSigned))
    return wrapInteger(Node, A);
  if (Node->is(Op::Mul) && Node->operand(0)->isConstant())
    return A * B;
  if (Node->is(Op::Pow2))
    return power(Node->operand(0)->Values, A);

  z3::expr Result = Node->is(Op::Mul)      ? product(A, B)
                    : Node->is(Op::Div)    ? division(Node, A, B)
                    : Node->is(Op::Mod)    ? division(Node, A, B)
                    : Node->is(Op::BitAnd) ? bitAnd(Node, A, B)
                    : Node->is(Op::BitOr)  ? A + B - bitAnd(Node, A, B)
                    : Node->is(Op::BitXor) ? A + B - 2 * bitAnd(Node, A, B)
                                           : bitCount(Node, A);
  confine(Result, Node->Values);
  if (Node->is(Op::Mul) || Node->is(Op::BitOr))
    relateToPowers(Node, A, B, Result);
  return Result;
}

/// What building a mask needs, in linear terms.
void Encoder::relateToPowers(Term Node, const z3::expr &A, const z3::expr &B,
                             const z3::expr &Result) {
  constexpr unsigned WidestMask = 32;
  Term Left = Node->operand(0), Right = Node->operand(1);
  for (unsigned Bits = 1; Bits < WidestMask && !Left->isConstant(); ++Bits) {
    const Integer Power = powerOfTwo(Bits);
    const z3::expr Limit = integer(Power);
    if (Node->is(Op::BitOr) && Node->Values.contains({Power, Power}))
      Lemmas.push_back(implies(A < Limit && B < Limit, Result < Limit));
    for (const auto &[Scale, X, Y] :
         {std::tuple(Left, A, B), std::tuple(Right, B, A)})
      if (Node->is(Op::Mul) && Scale->is(Op::Pow2) &&
          Scale->Values.contains({Power, Power}))
        Lemmas.push_back(implies(X == Limit, Result == Limit * Y));
  }
}

z3::expr Encoder::product(const z3::expr &A, const z3::expr &B) {
  z3::expr Result = Kind == Encoding::Linear
                        ? function("times", {A, B}, Z3.int_sort())
                        : A * B;
  if (Kind == Encoding::Linear)
    Lemmas.push_back(Result == function("times", {B, A}, Z3.int_sort()));
  for (const auto &[X, Y] : {std::pair(A, B), std::pair(B, A)}) {
    Lemmas.push_back(implies(X == 0, Result == 0));
    Lemmas.push_back(implies(X == 1, Result == Y));
    Lemmas.push_back(implies(X > 0 && Y > 0, Result >= Y));
    Lemmas.push_back(implies(X > 0 && Y < 0, Result <= Y));
  }
  Lemmas.push_back(implies(A < 0 && B < 0, Result > 0));
  return Result;
}

z3::expr Encoder::division(Term Node, const z3::expr &A, const z3::expr &B) {
  Term Divisor = Node->operand(1);
  if (Divisor->isConstant() && Divisor->Value != 0)
    return Node->is(Op::Div) ? A / B : z3::mod(A, B);

  z3::expr Q = function("quotient", {A, B}, Z3.int_sort());
  z3::expr R = function("remainder", {A, B}, Z3.int_sort());
  Lemmas.push_back(B == 0 || (A == product(Q, B) + R && R >= 0));
  Lemmas.push_back(implies(B > 0, R < B));
  Lemmas.push_back(implies(B < 0, R < -B));
  // The laps that a cursor into a ring can be on.
  for (int Lap : {-1, 0, 1, 2})
    Lemmas.push_back(implies(Lap * B <= A && A < (Lap + 1) * B,
                             Q == Lap && R == A - Lap * B));
  Lemmas.push_back(implies(A >= 0 && B > 0, Q >= 0 && Q <= A));
  Lemmas.push_back(implies(A >= 0 && B > 1, 2 * Q <= A));
  z3::expr Result = Node->is(Op::Div) ? Q : R;
  if (!Divisor->Values.contains({Integer(0), Integer(0)}))
    return Result;
  return choose(B == 0, toInteger(unknown(Node, "unspecified")), Result);
}

z3::expr Encoder::wrapInteger(Term Node, const z3::expr &A) {
  auto Bits = static_cast<unsigned>(static_cast<std::int64_t>(Node->Value));
  Range Target = Range::ofBits(Bits, Node->is(Op::WrapSigned));
  const Range &Source = Node->operand(0)->Values;
  Integer Period = powerOfTwo(Bits);
  z3::expr Low = integer(*Target.Low), High = integer(*Target.High);
  z3::expr Step = integer(Period);

  if (Range{*Target.Low - Period, *Target.High + Period}.contains(Source)) {
    z3::expr Result =
        *Source.High > *Target.High ? z3::ite(A > High, A - Step, A) : A;
    return *Source.Low < *Target.Low ? z3::ite(A < Low, A + Step, Result)
                                     : Result;
  }
  z3::expr Laps = function((Node->is(Op::WrapSigned) ? "laps.i" : "laps.u") +
                               std::to_string(Bits),
                           {A}, Z3.int_sort());
  z3::expr Result = A - Step * Laps;
  confine(Result, Target);
  Lemmas.push_back(A < Low || Laps >= 0);
  Lemmas.push_back(A > High || Laps <= 0);
  return Result;
}

/// A & Mask as a sum over the runs of ones in Mask, if there are few.
std::optional<z3::expr> Encoder::mask(const z3::expr &A, const Range &Values,
                                      const Integer &Mask) {
  constexpr unsigned MaxRuns = 3;
  if (Mask < 0) {
    auto Cleared = mask(A, Values, -Mask - 1);
    return Cleared ? std::optional(A - *Cleared) : std::nullopt;
  }
  auto Below = [&](unsigned Bit) {
    if (Bit == 0)
      return Z3.int_val(0);
    return Range::ofBits(Bit, false).contains(Values)
               ? A
               : z3::mod(A, integer(powerOfTwo(Bit)));
  };
  llvm::APInt Rest = toBits(Mask, signedWidth(Mask));
  z3::expr_vector Runs(Z3);
  Runs.push_back(Z3.int_val(0));
  while (!Rest.isZero()) {
    if (Runs.size() > MaxRuns)
      return std::nullopt;
    unsigned Begin = Rest.countr_zero();
    unsigned End = Begin + Rest.lshr(Begin).countr_one();
    Runs.push_back(Below(End) - Below(Begin));
    Rest.clearLowBits(End);
  }
  return z3::sum(Runs);
}

z3::expr Encoder::bitAnd(Term Node, const z3::expr &A, const z3::expr &B) {
  for (unsigned Side : {0, 1})
    if (Node->operand(Side)->isConstant())
      if (auto Exact = mask(Side ? A : B, Node->operand(1 - Side)->Values,
                            Node->operand(Side)->Value))
        return *Exact;

  z3::expr Result = function("bitand", {A, B}, Z3.int_sort());
  Lemmas.push_back(Result == function("bitand", {B, A}, Z3.int_sort()));
  for (const auto &[X, Y] : {std::pair(A, B), std::pair(B, A)}) {
    Lemmas.push_back(implies(X >= 0, Result >= 0 && Result <= X));
    Lemmas.push_back(implies(X < 0 && Y < 0, Result <= X && Result > X + Y));
    Lemmas.push_back(implies(X == -1, Result == Y));
  }
  Lemmas.push_back(implies(A == B, Result == A));
  return Result;
}

z3::expr Encoder::power(const Range &Exponents, const z3::expr &A) {
  auto Clamped = [](const std::optional<Integer> &Bound, unsigned Missing) {
    return static_cast<std::int64_t>(std::clamp(
        Bound.value_or(Integer(Missing)), Integer(0), Integer(MaxExponent)));
  };
  int Least = Clamped(Exponents.Low, 0);
  int Most = Clamped(Exponents.High, MaxExponent);
  z3::expr Result = function("power", {A}, Z3.int_sort());
  confine(Result, {powerOfTwo(Least), powerOfTwo(Most)});
  // As bounds, these let a limit on one side reach the other without a search.
  for (int N = Least; N < Most; ++N) {
    Lemmas.push_back(implies(A <= N, Result <= integer(powerOfTwo(N))));
    Lemmas.push_back(implies(A > N, Result >= integer(powerOfTwo(N + 1))));
  }
  return Result;
}

z3::expr Encoder::bitCount(Term Node, const z3::expr &A) {
  const char *Name = Node->is(Op::BitWidth)   ? "bitwidth"
                     : Node->is(Op::PopCount) ? "popcount"
                                              : "trailingzeros";
  z3::expr Result = function(Name, {A}, Z3.int_sort());
  Lemmas.push_back(implies(A == 0, Result == 0));
  Lemmas.push_back(implies(A > 0, Result >= !Node->is(Op::TrailingZeros)));
  const auto &Highest = Node->operand(0)->Values.High;
  int Bits = Highest ? signedWidth(*Highest) : MaxExponent;
  for (int N = 1; N < Bits; ++N) {
    z3::expr Fits = A < integer(powerOfTwo(N));
    int Most = Node->is(Op::TrailingZeros) ? N - 1 : N;
    Lemmas.push_back(implies(A >= 0 && Fits, Result <= Most));
    if (Node->is(Op::BitWidth))
      Lemmas.push_back(Fits || Result > N);
  }
  if (isNatural(Node->operand(0)->Values))
    return Result;
  return z3::ite(A < 0, toInteger(unknown(Node, "unspecified")), Result);
}

} // namespace invar::solver
