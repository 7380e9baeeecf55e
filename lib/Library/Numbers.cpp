// Functions on numbers: <bit>, the bit builtins, <cmath>'s tests and limits.

#include "Objects.h"

#include <cmath>
#include <limits>

namespace invar::library {
namespace {

/// An unsigned argument.
struct Bits {
  explicit Bits(Model &M)
      : Terms(M.Terms), Width(M.Arguments[0].Ty->Bits),
        Value(M.rejected() || !M.accept(isInteger(M.Arguments[0]))
                  ? M.number(0)
                  : Terms.wrap(M.integer(0), Width, false)) {}

  Term isZero() const { return Terms.equal(Value, Terms.integer(0)); }
  Term length() const { return Terms.bitFunction(Op::BitWidth, Value); }
  Term ones() const { return Terms.bitFunction(Op::PopCount, Value); }
  Term leadingZeros() const {
    return Terms.sub(Terms.integer(Width), length());
  }
  Term trailingZeros() const {
    return Terms.ite(isZero(), Terms.integer(Width),
                     Terms.bitFunction(Op::TrailingZeros, Value));
  }
  Bits inverted() const {
    Bits Result = *this;
    Result.Value = Terms.sub(Terms.integer(powerOfTwo(Width) - 1), Value);
    return Result;
  }

  TermPool &Terms;
  unsigned Width;
  Term Value;
};

Term power(Model &M, Term Exponent) {
  return M.Terms.bitFunction(Op::Pow2, Exponent);
}

void countZerosBuiltin(Model &M) {
  Bits X(M);
  Term Count = M.Name.starts_with("clz") ? X.leadingZeros() : X.trailingZeros();
  if (M.Arguments.size() == 2)
    return M.give(M.Terms.ite(X.isZero(), M.integer(1), Count));
  M.Code.require(Hazard::Overflow, M.Terms.negation(X.isZero()),
                 "the argument may be zero");
  M.give(Count);
}

void bitCeil(Model &M) {
  Bits X(M);
  X.Value = M.Terms.max(M.Terms.plus(X.Value, -1), M.number(0));
  M.Code.require(Hazard::Overflow, M.Terms.less(X.length(), M.number(X.Width)),
                 "the result may not fit");
  M.give(power(M, X.length()));
}

void rotate(Model &M) {
  TermPool &Terms = M.Terms;
  Bits X(M);
  Term Width = M.number(X.Width);
  Term Left =
      Terms.mod(M.is("rotl") ? M.integer(1) : Terms.minus(M.integer(1)), Width);
  M.give(
      Terms.add(Terms.wrap(Terms.mul(X.Value, power(M, Left)), X.Width, false),
                Terms.div(X.Value, power(M, Terms.sub(Width, Left)))));
}

void checkedArithmetic(Model &M) {
  const Operand &Out = M.Arguments[2];
  if (!M.accept(Out.Ty->isAddress() &&
                Out.Ty->Element->Kind == TypeKind::Integer))
    return;
  const Type *Ty = Out.Ty->Element;
  Term A = M.integer(0), B = M.integer(1);
  Term Exact = M.Name.contains("add")   ? M.Terms.add(A, B)
               : M.Name.contains("sub") ? M.Terms.sub(A, B)
                                        : M.Terms.mul(A, B);
  M.Code.write(Ty, M.scalar(Out), M.Terms.wrap(Exact, Ty->Bits, Ty->Signed));
  M.give(M.Terms.negation(M.Terms.inRange(Exact, Ty->range())));
}

void compareValues(Model &M) {
  Term A = M.integer(0), B = M.integer(1);
  if (M.Name.contains("greater"))
    std::swap(A, B);
  M.give(M.is("cmp_equal")           ? M.Terms.equal(A, B)
         : M.is("cmp_not_equal")     ? M.Terms.differ(A, B)
         : M.Name.ends_with("equal") ? M.Terms.lessEqual(A, B)
                                     : M.Terms.less(A, B));
}

Term floatArgument(Model &M, unsigned Index) {
  const Operand &Source = M.Arguments[Index];
  return M.convert(Source, isKind(Source.Ty, TypeKind::Float)
                               ? Source.Ty
                               : M.Unit.floatType(64));
}

Term isNumber(Model &M, Term X) {
  return M.Terms.floatOp(Op::FloatEqual, {X, X});
}

Term magnitude(Model &M, Term X) {
  Term Zero = M.Terms.floating(0, X->Result);
  return M.Terms.ite(M.Terms.floatOp(Op::FloatEqual, {X, Zero}), Zero,
                     M.Terms.ite(M.Terms.floatOp(Op::FloatLess, {X, Zero}),
                                 M.Terms.floatOp(Op::FloatNeg, X), X));
}

void classify(Model &M) {
  Term X = floatArgument(M, 0);
  if (M.rejected())
    return;
  Term Finite = M.Terms.floatOp(
      Op::FloatLess, {magnitude(M, X), M.Terms.floating(HUGE_VAL, X->Result)});
  Term Holds = M.is("isnan") ? M.Terms.negation(isNumber(M, X))
               : M.is("isinf")
                   ? M.Terms.both(isNumber(M, X), M.Terms.negation(Finite))
                   : Finite;
  M.give(value(Holds, M.Unit.boolType()));
}

void absolute(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.accept(Ty && Ty->isScalar()))
    return;
  Term X = M.convert(M.Arguments[0], Ty);
  if (Ty->Kind == TypeKind::Float)
    return M.give(magnitude(M, X));
  Term Result = M.Terms.max(X, M.Terms.minus(X));
  M.requireNoOverflow(M.Terms.inRange(Result, Ty->range()),
                      "the absolute value may overflow");
  M.give(Result);
}

void floatExtreme(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.accept(isKind(Ty, TypeKind::Float)))
    return;
  Term A = M.convert(M.Arguments[0], Ty), B = M.convert(M.Arguments[1], Ty);
  Term Better = M.Name.starts_with("fmin")
                    ? M.Terms.floatOp(Op::FloatLess, {B, A})
                    : M.Terms.floatOp(Op::FloatLess, {A, B});
  M.give(M.Terms.ite(M.Terms.either(Better, M.Terms.negation(isNumber(M, A))),
                     B, A));
}

/// False if either is a NaN.
Term atMost(Model &M, Term A, Term B) {
  return M.Terms.either(M.Terms.floatOp(Op::FloatLess, {A, B}),
                        M.Terms.floatOp(Op::FloatEqual, {A, B}));
}

void roundFloat(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.accept(isKind(Ty, TypeKind::Float)))
    return;
  TermPool &Terms = M.Terms;
  Term X = M.convert(M.Arguments[0], Ty), Zero = M.zero(Ty);
  Term Rounded = M.Code.choose(Ty, M.inexact("the result"));
  bool Down = M.Name.starts_with("floor");
  auto Ordered = [&](Term A, Term B) {
    return Down ? atMost(M, A, B) : atMost(M, B, A);
  };
  Term Limit = Terms.floatOp(Op::FloatAdd,
                             {X, Terms.floating(Down ? -1 : 1, Ty->sort())});
  M.Code.assume(Terms.ite(
      isNumber(M, X),
      Terms.all({Ordered(Limit, Rounded), Ordered(Rounded, X),
                 Terms.implies(Ordered(Zero, X), Ordered(Zero, Rounded))}),
      Terms.negation(isNumber(M, Rounded))));
  M.give(Rounded);
}

void floatRemainder(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.accept(isKind(Ty, TypeKind::Float)))
    return;
  TermPool &Terms = M.Terms;
  Term X = M.convert(M.Arguments[0], Ty), Zero = M.zero(Ty);
  Term Modulus = magnitude(M, M.convert(M.Arguments[1], Ty));
  Term Rest = M.Code.choose(Ty, M.inexact("the result"));
  auto Less = [&](Term A, Term B) {
    return Terms.floatOp(Op::FloatLess, {A, B});
  };
  Term Defined =
      Terms.both(Less(magnitude(M, X), Terms.floating(HUGE_VAL, Ty->sort())),
                 Less(Zero, Modulus));
  Term TowardsZero =
      Terms.either(Terms.both(atMost(M, Zero, Rest), atMost(M, Rest, X)),
                   Terms.both(atMost(M, X, Rest), atMost(M, Rest, Zero)));
  M.Code.assume(Terms.ite(
      Defined, Terms.both(TowardsZero, Less(magnitude(M, Rest), Modulus)),
      Terms.negation(isNumber(M, Rest))));
  M.give(Rest);
}

void interpolate(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  if (!M.accept(isKind(Ty, TypeKind::Float)))
    return;
  TermPool &Terms = M.Terms;
  Term A = M.convert(M.Arguments[0], Ty), B = M.convert(M.Arguments[1], Ty);
  Term Share = M.convert(M.Arguments[2], Ty);
  Term Mixed = M.Code.choose(Ty, M.inexact("the result"));
  auto Within = [&](Term Low, Term X, Term High) {
    return Terms.both(atMost(M, Low, X), atMost(M, X, High));
  };
  auto Finite = [&](Term X) {
    return Terms.floatOp(
        Op::FloatLess, {magnitude(M, X), Terms.floating(HUGE_VAL, Ty->sort())});
  };
  M.Code.assume(Terms.implies(
      Terms.all({Finite(A), Finite(B),
                 Within(M.zero(Ty), Share, Terms.floating(1, Ty->sort()))}),
      Terms.either(Within(A, Mixed, B), Within(B, Mixed, A))));
  M.give(Mixed);
}

template <class Float> double floatLimit(llvm::StringRef Name) {
  using Limits = std::numeric_limits<Float>;
  return Name == "max"        ? Limits::max()
         : Name == "min"      ? Limits::min()
         : Name == "lowest"   ? Limits::lowest()
         : Name == "epsilon"  ? Limits::epsilon()
         : Name == "infinity" ? Limits::infinity()
                              : Limits::quiet_NaN();
}

void limit(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  llvm::StringRef Name = M.Name.rsplit("::").second;
  if (isKind(Ty, TypeKind::Float))
    M.give(M.Terms.floating(Ty->Bits == 32 ? floatLimit<float>(Name)
                                           : floatLimit<double>(Name),
                            Ty->sort()));
  else if (M.accept(isKind(Ty, TypeKind::Integer) &&
                    isAmong(Name, "min max lowest")))
    M.give(
        M.Terms.integer(Name == "max" ? *Ty->range().High : *Ty->range().Low));
}

const Entry Functions[] = {
    {"popcount popcountl popcountll popcountg", 1, 1,
     [](Model &M) { M.give(Bits(M).ones()); }},
    {"parity parityl parityll", 1, 1,
     [](Model &M) { M.give(M.Terms.mod(Bits(M).ones(), M.number(2))); }},
    {"countl_zero", 1, 1, [](Model &M) { M.give(Bits(M).leadingZeros()); }},
    {"countr_zero", 1, 1, [](Model &M) { M.give(Bits(M).trailingZeros()); }},
    {"countl_one", 1, 1,
     [](Model &M) { M.give(Bits(M).inverted().leadingZeros()); }},
    {"countr_one", 1, 1,
     [](Model &M) { M.give(Bits(M).inverted().trailingZeros()); }},
    {"clz clzl clzll clzs clzg ctz ctzl ctzll ctzs ctzg", 1, 2,
     countZerosBuiltin},
    {"ffs ffsl ffsll", 1, 1,
     [](Model &M) {
       Bits X(M);
       M.give(M.Terms.ite(X.isZero(), M.number(0),
                          M.Terms.plus(X.trailingZeros(), 1)));
     }},
    {"bit_width", 1, 1, [](Model &M) { M.give(Bits(M).length()); }},
    {"has_single_bit", 1, 1,
     [](Model &M) { M.give(M.Terms.equal(Bits(M).ones(), M.number(1))); }},
    {"bit_floor", 1, 1,
     [](Model &M) {
       Bits X(M);
       M.give(M.Terms.ite(X.isZero(), M.number(0),
                          power(M, M.Terms.plus(X.length(), -1))));
     }},
    {"bit_ceil", 1, 1, bitCeil},
    {"rotl rotr", 2, 2, rotate},
    {"add_overflow sub_overflow mul_overflow", 3, 3, checkedArithmetic},
    {"cmp_equal cmp_not_equal cmp_less cmp_greater cmp_less_equal "
     "cmp_greater_equal",
     2, 2, compareValues},
    {"midpoint", 2, 2,
     [](Model &M) {
       Term A = M.integer(0);
       M.give(M.Terms.add(
           A, M.Terms.quotient(M.Terms.sub(M.integer(1), A), M.number(2))));
     }},
    {"abs labs llabs fabs fabsf", 1, 1, absolute},
    {"fmin fmax fminf fmaxf", 2, 2, floatExtreme},
    {"floor floorf ceil ceilf", 1, 1, roundFloat},
    {"fmod fmodf", 2, 2, floatRemainder},
    {"lerp", 3, 3, interpolate},
    {"to_integer", 1, 1, [](Model &M) { M.give(M.Arguments[0]); }},
    {"isnan isinf isfinite", 1, 1, classify},
    {"numeric_limits::max numeric_limits::min numeric_limits::lowest "
     "numeric_limits::epsilon numeric_limits::infinity "
     "numeric_limits::quiet_NaN",
     0, 0, limit},
    {"expect expect_with_probability", 2, 3,
     [](Model &M) { M.give(M.Arguments[0]); }},
};

} // namespace

Table numberFunctions() { return Functions; }

} // namespace invar::library
