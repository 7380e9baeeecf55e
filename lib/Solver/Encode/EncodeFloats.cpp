// Floating-point operators. Comparisons are always exact; what rounds is
// costly, and is exact only under Encoding::BitVectors.

#include "Encoder.h"

#include "Lemmas/Values.h"

#include <cmath>

namespace invar::solver {

namespace {

using z3::implies;

template <auto Make, typename... Expressions>
z3::expr call(const z3::expr &First, const Expressions &...Rest) {
  Z3_ast Made = Make(First.ctx(), First, Rest...);
  First.check_error();
  return z3::expr(First.ctx(), Made);
}

z3::expr isNaN(const z3::expr &A) { return call<Z3_mk_fpa_is_nan>(A); }
z3::expr isZero(const z3::expr &A) { return call<Z3_mk_fpa_is_zero>(A); }
z3::expr isInfinite(const z3::expr &A) {
  return call<Z3_mk_fpa_is_infinite>(A);
}
z3::expr isFinite(const z3::expr &A) { return !isNaN(A) && !isInfinite(A); }
z3::expr isNegative(const z3::expr &A) {
  return call<Z3_mk_fpa_is_negative>(A);
}
z3::expr atMost(const z3::expr &A, const z3::expr &B) {
  return call<Z3_mk_fpa_leq>(A, B);
}

} // namespace

z3::expr Encoder::floatConstant(double Value, const z3::sort &Width) {
  if (std::isnan(Value))
    return checked(Z3_mk_fpa_nan(Z3, Width));
  bool Single = Width.fpa_ebits() == 8;
  std::uint64_t Bits = Single ? llvm::bit_cast<std::uint32_t>(float(Value))
                              : llvm::bit_cast<std::uint64_t>(Value);
  return call<Z3_mk_fpa_to_fp_bv>(Z3.bv_val(Bits, Single ? 32 : 64), Width);
}

z3::expr Encoder::onFloats(Term Node, Expressions Operands) {
  const z3::expr &A = Operands.front(), &B = Operands.back();
  if (Node->is(Op::FloatNeg))
    return call<Z3_mk_fpa_neg>(A);
  if (Node->is(Op::FloatLess))
    return call<Z3_mk_fpa_lt>(A, B);
  if (Node->is(Op::FloatEqual))
    return call<Z3_mk_fpa_eq>(A, B);
  if (Node->is(Op::ToFloat))
    return toFloat(Node, A);
  if (Node->is(Op::FloatToInt))
    return floatToInt(A);
  return floatArithmetic(Node, A,
                         Node->is(Op::FloatSub) ? call<Z3_mk_fpa_neg>(B) : B);
}

/// A subtraction comes as the addition of a negated B.
z3::expr Encoder::floatArithmetic(Term Node, const z3::expr &A,
                                  const z3::expr &B) {
  bool Product = Node->is(Op::FloatMul), Quotient = Node->is(Op::FloatDiv);
  z3::sort Width = A.get_sort();
  if (Kind == Encoding::BitVectors) {
    z3::expr Nearest = checked(Z3_mk_fpa_rne(Z3));
    return Product    ? call<Z3_mk_fpa_mul>(Nearest, A, B)
           : Quotient ? call<Z3_mk_fpa_div>(Nearest, A, B)
                      : call<Z3_mk_fpa_add>(Nearest, A, B);
  }

  std::string Name = (Product    ? "fmul"
                      : Quotient ? "fdiv"
                                 : "fadd") +
                     std::to_string(Width.fpa_sbits());
  z3::expr Result = function(Name, {A, B}, Width);
  z3::expr Zero = floatConstant(0, Width), One = floatConstant(1, Width);

  z3::expr Infinite = isInfinite(A) && isInfinite(B);
  z3::expr Invalid =
      Product    ? (isInfinite(A) && isZero(B)) || (isZero(A) && isInfinite(B))
      : Quotient ? Infinite || (isZero(A) && isZero(B))
                 : Infinite && isNegative(A) != isNegative(B);
  Lemmas.push_back(isNaN(Result) == (isNaN(A) || isNaN(B) || Invalid));
  if (Product || Quotient)
    Lemmas.push_back(isNaN(Result) ||
                     isNegative(Result) == (isNegative(A) != isNegative(B)));
  // Rounding is monotonic, so it keeps a result on its side of an operand.
  auto Compare = [&](const z3::expr &If, const z3::expr &Small,
                     const z3::expr &Large) {
    Lemmas.push_back(implies(If && !isNaN(Result), atMost(Small, Large)));
  };
  if (Quotient) {
    Compare(atMost(Zero, A) && atMost(One, B), Result, A);
    Compare(atMost(Zero, A) && atMost(A, B), Result, One);
    return Result;
  }
  Lemmas.push_back(equal(Result, function(Name, {B, A}, Width)));
  if (!Product) {
    // A sum is never so small that it rounds to zero.
    z3::expr Opposite = call<Z3_mk_fpa_neg>(B);
    Lemmas.push_back(isNaN(Result) ||
                     (atMost(Zero, Result) == atMost(Opposite, A) &&
                      atMost(Result, Zero) == atMost(A, Opposite)));
  }
  z3::expr Neutral = Product ? One : Zero;
  for (const auto &[X, Y] : {std::pair(A, B), std::pair(B, A)}) {
    z3::expr Applies = Product ? atMost(Zero, X) : Z3.bool_val(true);
    Compare(Applies && atMost(Neutral, Y), X, Result);
    Compare(Applies && atMost(Y, Neutral), Result, X);
  }
  return Result;
}

z3::expr Encoder::toFloat(Term Node, const z3::expr &A) {
  z3::sort Width = sortFor(Node->Result, {});
  z3::expr Nearest = checked(Z3_mk_fpa_rne(Z3));
  if (A.is_fpa())
    return call<Z3_mk_fpa_to_fp_float>(Nearest, A, Width);
  // Z3 mishandles conversions from very narrow bit-vectors.
  if (A.is_bv())
    return call<Z3_mk_fpa_to_fp_signed>(
        Nearest, resize(A, std::max(32u, widthOf(A) + 1)), Width);

  z3::expr Result =
      function("float" + std::to_string(Width.fpa_sbits()), {A}, Width);
  z3::expr One = floatConstant(1, Width);
  Lemmas.push_back(implies(A == 0, equal(Result, floatConstant(0, Width))));
  Lemmas.push_back(implies(A == 1, equal(Result, One)));
  Lemmas.push_back(implies(A > 0, atMost(One, Result)));
  Lemmas.push_back(implies(A < 0, atMost(Result, floatConstant(-1, Width))));
  if (Range::ofBits(MaxExponent, true).contains(Node->operand(0)->Values))
    Lemmas.push_back(isFinite(Result));
  return Result;
}

z3::expr Encoder::floatToInt(const z3::expr &A) {
  z3::sort Width = A.get_sort();
  std::string Name = "truncate" + std::to_string(Width.fpa_sbits());
  if (Kind != Encoding::BitVectors) {
    z3::expr Result = function(Name, {A}, Z3.int_sort());
    Lemmas.push_back(implies(
        isFinite(A), (Result > 0) == atMost(floatConstant(1, Width), A) &&
                         (Result < 0) == atMost(A, floatConstant(-1, Width))));
    return Result;
  }
  // Beyond 64 bits only the sign and that it is so large are kept. That is
  // enough to tell that the conversion is out of range.
  constexpr unsigned ExactBits = 66, AllBits = 130;
  z3::expr Limit = floatConstant(std::ldexp(1.0, ExactBits - 2), Width);
  z3::expr Exact = call<Z3_mk_fpa_to_sbv>(checked(Z3_mk_fpa_rtz(Z3)), A,
                                          unsigned{ExactBits});
  z3::expr Huge = function(Name, {A}, Z3.bv_sort(AllBits));
  z3::expr Small = atMost(call<Z3_mk_fpa_abs>(A), Limit);
  Integer Bound = powerOfTwo(ExactBits - 2);
  Lemmas.push_back(implies(isFinite(A) && !Small,
                           z3::ite(isNegative(A), less(Huge, number(-Bound)),
                                   less(number(Bound), Huge))));
  return choose(Small, Exact, Huge);
}

} // namespace invar::solver
