// The functions of <cmath>. Of most, only the range of the result is known.

#include "Objects.h"

#include <cmath>
#include <limits>
#include <numbers>

namespace invar::library {
namespace {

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

Term literal(Model &M, double Value, Term Like) {
  return M.Terms.floating(Value, Like->Result);
}

Term within(Model &M, double Low, Term X, double High) {
  return M.Terms.both(atMost(M, literal(M, Low, X), X),
                      atMost(M, X, literal(M, High, X)));
}

/// Whether the call gives a float or a double. Another type's values are not
/// those of its terms.
bool givesPlainFloat(Model &M) {
  const Type *Ty = M.Call.Result.Ty;
  return M.accept(isKind(Ty, TypeKind::Float) && Ty->size() * 8 == Ty->Bits);
}

enum class Rounding : std::uint8_t { Down, Up, ToZero, HalfAway, HalfEven };

/// Adding this number rounds, as there are no fractions from there on.
double leastWhole(Term Like) {
  return Like->Result == Sort::Float32 ? 0x1p23 : 0x1p52;
}

/// Rounds a number from zero to below leastWhole.
Term roundedSize(Model &M, Term Size, Rounding How) {
  TermPool &Terms = M.Terms;
  auto Plus = [&](Term A, double B) {
    return Terms.floatOp(Op::FloatAdd, {A, literal(M, B, A)});
  };
  auto Nearest = [&](Term A) {
    return Plus(Plus(A, leastWhole(A)), -leastWhole(A));
  };
  if (How == Rounding::HalfEven)
    return Nearest(Size);
  // Both sides grow with the number, so its bounds give those of the result.
  if (How == Rounding::HalfAway)
    return Terms.ite(
        Terms.floatOp(Op::FloatEqual, {Plus(Nearest(Size), 0.5), Size}),
        Nearest(Plus(Size, 0.25)), Nearest(Size));
  // The solver does better with bounds than with a way to compute these.
  const std::string Name = How == Rounding::Up ? "ceil" : "floor";
  Term Result = M.function(Size->Result == Sort::Float32 ? Name + "f" : Name,
                           Size->Result, Size);
  auto Less = [&](Term A, Term B) {
    return Terms.floatOp(Op::FloatLess, {A, B});
  };
  Term Close =
      How == Rounding::Up
          ? Terms.both(Less(Plus(Result, -1), Size), atMost(M, Size, Result))
          : Terms.both(atMost(M, Result, Size), Less(Size, Plus(Result, 1)));
  M.Code.assume(within(M, 0, Result, leastWhole(Size)));
  M.Code.assume(Terms.both(
      Terms.floatOp(Op::FloatEqual, {Nearest(Result), Result}), Close));
  return magnitude(M, Result);
}

Term rounded(Model &M, Term X, Rounding How) {
  TermPool &Terms = M.Terms;
  Term Size = magnitude(M, X), Zero = literal(M, 0, X);
  Term Negative = Terms.floatOp(Op::FloatLess, {X, Zero});
  Term Applies = Terms.both(
      Terms.floatOp(Op::FloatLess, {Zero, Size}),
      Terms.floatOp(Op::FloatLess, {Size, literal(M, leastWhole(X), X)}));
  Size = Terms.ite(Applies, Size, Zero);
  const Rounding Mirrored = How == Rounding::Down ? Rounding::Up
                            : How == Rounding::Up ? Rounding::Down
                                                  : How;
  Term Above = roundedSize(M, Size, How);
  Term Below = Mirrored == How ? Above : roundedSize(M, Size, Mirrored);
  return M.Code.keep(Terms.ite(
      Applies, Terms.ite(Negative, Terms.floatOp(Op::FloatNeg, Below), Above),
      X));
}

void roundFloat(Model &M) {
  if (!givesPlainFloat(M))
    return;
  const Rounding How = M.Name.starts_with("floor")   ? Rounding::Down
                       : M.Name.starts_with("ceil")  ? Rounding::Up
                       : M.Name.starts_with("trunc") ? Rounding::ToZero
                       : M.Name.starts_with("round") ? Rounding::HalfAway
                                                     : Rounding::HalfEven;
  if (How == Rounding::HalfEven)
    M.Code.emit(
        stmt::Disclose{"the program does not change the rounding mode"});
  M.give(rounded(M, M.convert(M.Arguments[0], M.Call.Result.Ty), How));
}

void roundToInteger(Model &M) {
  const Type *From = M.Arguments[0].Ty, *Ty = M.Call.Result.Ty;
  if (!M.accept(isKind(From, TypeKind::Float) &&
                From->size() * 8 == From->Bits &&
                isKind(Ty, TypeKind::Integer)))
    return;
  Term Whole = rounded(M, M.scalar(M.Arguments[0]), Rounding::HalfAway);
  Term Limit = literal(M, std::ldexp(1, int(Ty->Bits) - 1), Whole);
  M.give(M.select(
      M.Terms.floatOp(Op::FloatLess, {magnitude(M, Whole), Limit}),
      [&] { return M.convert(value(Whole, From), Ty); },
      [&] { return M.Code.choose(Ty, M.inexact("the overflow")); }));
}

/// Where the argument is in [From, To], the result is in [Least, Most].
struct Piece {
  llvm::StringLiteral Names;
  double From, To, Least, Most;
};

/// These stand for the type's least positive value and its greatest finite one.
constexpr double Tiny = std::numeric_limits<double>::denorm_min(),
                 Huge = std::numeric_limits<double>::max();
constexpr double Infinite = std::numeric_limits<double>::infinity(),
                 Pi = std::numbers::pi;

constexpr Piece Pieces[] = {
    {"sqrt cbrt", 0, 0, 0, 0},
    {"sqrt cbrt", Tiny, 1, Tiny, 1},
    {"sqrt cbrt", 1, Huge, 1, Huge},
    {"sqrt cbrt expm1 log1p sinh asinh", 0, Infinite, 0, Infinite},
    {"cbrt sinh asinh", -Infinite, 0, -Infinite, 0},
    {"exp exp2", -Infinite, 0, 0, 1},
    {"exp exp2", 0, Infinite, 1, Infinite},
    {"expm1 tanh erf", -Infinite, 0, -1, 0},
    {"tanh erf", 0, Infinite, 0, 1},
    {"log log2 log10", 0, 1, -Infinite, 0},
    {"log log2 log10", Tiny, Huge, -1074, 1024},
    {"log log2 log10 acosh", 1, Infinite, 0, Infinite},
    {"log1p", -1, 0, -Infinite, 0},
    {"sin cos", -Huge, Huge, -1, 1},
    {"tan", -Huge, Huge, -Huge, Huge},
    {"cosh", -Infinite, Infinite, 1, Infinite},
    {"asin", -1, 1, -Pi / 2, Pi / 2},
    {"acos", -1, 1, 0, Pi},
    {"atan", -Infinite, 0, -Pi / 2, 0},
    {"atan", 0, Infinite, 0, Pi / 2},
};

void bounded(Model &M) {
  if (!givesPlainFloat(M))
    return;
  const Type *Ty = M.Call.Result.Ty;
  auto Fitted = [&](double Bound) -> double {
    using Limits = std::numeric_limits<float>;
    if (Ty->Bits == 64)
      return Bound;
    return Bound == Tiny             ? Limits::denorm_min()
           : std::abs(Bound) == Huge ? std::copysign(Limits::max(), Bound)
                                     : static_cast<float>(Bound);
  };
  Term X = M.convert(M.Arguments[0], Ty);
  Term Result = M.Code.choose(Ty, M.inexact("the result"));
  for (const Piece &Each : Pieces)
    if (M.is(Each.Names) ||
        (M.Name.ends_with("f") && isAmong(M.Name.drop_back(), Each.Names)))
      M.Code.assume(M.Terms.implies(
          within(M, Fitted(Each.From), X, Fitted(Each.To)),
          within(M, Fitted(Each.Least), Result, Fitted(Each.Most))));
  M.give(Result);
}

void boundedOfTwo(Model &M) {
  if (!givesPlainFloat(M))
    return;
  TermPool &Terms = M.Terms;
  const Type *Ty = M.Call.Result.Ty;
  Term A = M.convert(M.Arguments[0], Ty), B = M.convert(M.Arguments[1], Ty);
  Term Result = M.Code.choose(Ty, M.inexact("the result"));
  Term Numbers = Terms.both(isNumber(M, A), isNumber(M, B));
  auto Then = [&](Term Condition, double Least, double Most) {
    M.Code.assume(Terms.implies(Terms.both(Numbers, Condition),
                                within(M, Least, Result, Most)));
  };
  if (M.Name.starts_with("pow")) {
    Term Rises = within(M, 0, B, Infinite);
    // A negative zero to an odd negative power is minus infinity.
    Then(Terms.either(Terms.floatOp(Op::FloatLess, {M.zero(Ty), A}),
                      within(M, 2, B, 2)),
         0, Infinite);
    Then(Terms.both(Rises, within(M, 0, A, 1)), 0, 1);
    Then(Terms.both(Rises, within(M, 1, A, Infinite)), 1, Infinite);
  } else if (M.Name.starts_with("hypot")) {
    Then(Terms.boolean(true), 0, Infinite);
  } else {
    const double Half = Ty->Bits == 64 ? Pi : static_cast<float>(Pi);
    Then(Terms.boolean(true), -Half, Half);
  }
  M.give(Result);
}

/// Whether the sign bit is set.
Term isSigned(Model &M, Term X) {
  TermPool &Terms = M.Terms;
  Term Zero = literal(M, 0, X);
  return M.select(
      isNumber(M, X),
      [&] {
        Term Inverse = Terms.floatOp(Op::FloatDiv, {literal(M, 1, X), X});
        return Terms.ite(within(M, 0, X, 0),
                         Terms.floatOp(Op::FloatLess, {Inverse, Zero}),
                         Terms.floatOp(Op::FloatLess, {X, Zero}));
      },
      [&] {
        return M.Code.choose(M.Unit.boolType(),
                             "invar does not track the sign of a NaN");
      });
}

void copySign(Model &M) {
  if (!givesPlainFloat(M))
    return;
  const Type *Ty = M.Call.Result.Ty;
  Term Size = magnitude(M, M.convert(M.Arguments[0], Ty));
  M.give(M.Terms.ite(isSigned(M, M.convert(M.Arguments[1], Ty)),
                     M.Terms.floatOp(Op::FloatNeg, Size), Size));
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

const Entry Functions[] = {
    {"abs labs llabs fabs fabsf", 1, 1, absolute},
    {"fmin fmax fminf fmaxf", 2, 2, floatExtreme},
    {"floor floorf ceil ceilf trunc truncf round roundf rint rintf nearbyint "
     "nearbyintf",
     1, 1, roundFloat},
    {"lround lroundf llround llroundf", 1, 1, roundToInteger},
    {"sqrt sqrtf cbrt cbrtf exp expf exp2 exp2f expm1 expm1f log logf log2 "
     "log2f log10 log10f log1p log1pf sin sinf cos cosf tan tanf asin asinf "
     "acos acosf atan atanf sinh sinhf cosh coshf tanh tanhf asinh asinhf "
     "acosh acoshf erf erff",
     1, 1, bounded},
    {"pow powf hypot hypotf atan2 atan2f", 2, 2, boundedOfTwo},
    {"fmod fmodf", 2, 2, floatRemainder},
    {"copysign copysignf", 2, 2, copySign},
    {"signbit", 1, 1,
     [](Model &M) {
       if (Term X = floatArgument(M, 0); !M.rejected())
         M.give(value(isSigned(M, X), M.Unit.boolType()));
     }},
    {"lerp", 3, 3, interpolate},
    {"isnan isinf isfinite", 1, 1, classify},
};

} // namespace

Table mathFunctions() { return Functions; }

} // namespace invar::library
