// Intervals of floats. Rounding keeps order, so the extremes of an operation
// are among its results at the ends of its operands.

#include "Prover.h"

#include "Lemmas/Values.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <cmath>

namespace invar::solver {

namespace {

constexpr double Infinity = std::numeric_limits<double>::infinity();

/// The 'a < b' of a formula 'a < b || a == b', and else null.
Term strictPartOf(Term Formula) {
  if (!Formula->is(Op::Or) || Formula->Operands.size() != 2)
    return nullptr;
  Term Less = Formula->operand(0), Equal = Formula->operand(1);
  if (!Less->is(Op::FloatLess))
    std::swap(Less, Equal);
  return Less->is(Op::FloatLess) && Equal->is(Op::FloatEqual) &&
                 std::ranges::is_permutation(Less->Operands, Equal->Operands)
             ? Less
             : nullptr;
}

double nextTowards(double From, double To, Sort Width) {
  return Width == Sort::Float32 ? std::nextafter(float(From), float(To))
                                : std::nextafter(From, To);
}

} // namespace

void Prover::assumeOfFloats(Term Formula, bool Truth) {
  Term AtMost = strictPartOf(Formula);
  if (!AtMost && !Formula->is(Op::FloatLess) && !Formula->is(Op::FloatEqual))
    return;
  Term Comparison = AtMost ? AtMost : Formula;
  Term A = Comparison->operand(0), B = Comparison->operand(1);
  if (Truth)
    assumeOrder(A, B, /*Strict=*/Formula->is(Op::FloatLess));
  if (Formula->is(Op::FloatEqual) ? Truth : !Truth && spanOf(A) && spanOf(B))
    assumeOrder(B, A, /*Strict=*/AtMost != nullptr);
}

/// Neither is NaN.
void Prover::assumeOrder(Term Small, Term Large, bool Strict) {
  const Span Any{-Infinity, Infinity};
  const Span Below = spanOf(Small).value_or(Any),
             Above = spanOf(Large).value_or(Any);
  auto Inwards = [&](double End, double To) {
    return Strict ? nextTowards(End, To, Small->Result) : End;
  };
  auto Narrow = [&](Term Value, Span Values) {
    Undo.emplace_back(
        [this, Value, Old = Spans.lookup(Value)] { Spans[Value] = Old; });
    Spans[Value] = Values;
    Contradictory |= Values.Low > Values.High;
  };
  Narrow(Small,
         {Below.Low, std::min(Below.High, Inwards(Above.High, -Infinity))});
  Narrow(Large,
         {std::max(Above.Low, Inwards(Below.Low, Infinity)), Above.High});
}

bool Prover::proveOfFloats(Term Formula, bool Truth) {
  Term AtMost = strictPartOf(Formula);
  if (!AtMost && !Formula->is(Op::FloatLess) && !Formula->is(Op::FloatEqual))
    return false;
  Term Comparison = AtMost ? AtMost : Formula;
  Term Left = Comparison->operand(0), Right = Comparison->operand(1);
  const std::optional<Span> A = spanOf(Left), B = spanOf(Right);
  if (!A || !B)
    return false;
  if (Formula->is(Op::FloatEqual))
    return Truth ? Left == Right : A->High < B->Low || B->High < A->Low;
  if (AtMost)
    return Truth ? A->High <= B->Low : B->High < A->Low;
  return Truth ? A->High < B->Low : B->High <= A->Low;
}

std::optional<Prover::Span> Prover::spanOf(Term Value) {
  if (std::optional<Span> Known = Spans.lookup(Value))
    return Known;
  if (!spend())
    return std::nullopt;
  const llvm::SaveAndRestore Nested(Depth, Depth + 1);
  return computeSpan(Value);
}

std::optional<Prover::Span> Prover::computeSpan(Term Value) {
  std::optional<Span> Result;
  auto Include = [&](double Number) {
    Result = Result ? Span{std::min(Result->Low, Number),
                           std::max(Result->High, Number)}
                    : Span{Number, Number};
  };
  if (Value->isConstant()) {
    if (!std::isnan(toDouble(Value)))
      Include(toDouble(Value));
    return Result;
  }
  if (Value->is(Op::Ite)) {
    for (const bool Taken : {true, false})
      if (!supposing(Value->operand(0), Taken, [&] {
            const std::optional<Span> Arm =
                spanOf(Value->operand(Taken ? 1 : 2));
            if (Arm) {
              Include(Arm->Low);
              Include(Arm->High);
            }
            return Arm.has_value();
          }))
        return std::nullopt;
    return Result;
  }
  if (!llvm::is_contained({Op::FloatAdd, Op::FloatSub, Op::FloatMul,
                           Op::FloatDiv, Op::FloatNeg, Op::ToFloat},
                          Value->Kind))
    return std::nullopt;

  // Finite operands give no NaN, but for a divisor of zero.
  llvm::SmallVector<std::array<Term, 2>, 2> Ends;
  for (Term Operand : Value->Operands) {
    if (Operand->Result == Sort::Int) {
      const Bound Low = lowest(Forms.of(Operand), 1, /*ByCases=*/false),
                  Negated = lowest(Forms.of(Operand), -1, /*ByCases=*/false);
      if (!Low || !Negated)
        return std::nullopt;
      Ends.push_back({Terms.integer(*Low), Terms.integer(-*Negated)});
      continue;
    }
    const std::optional<Span> Values = spanOf(Operand);
    const bool Divisor = Value->is(Op::FloatDiv) && !Ends.empty();
    if (!Values || std::isinf(Values->Low) || std::isinf(Values->High) ||
        (Divisor && Values->Low <= 0 && Values->High >= 0))
      return std::nullopt;
    Ends.push_back({Terms.floating(Values->Low, Operand->Result),
                    Terms.floating(Values->High, Operand->Result)});
  }
  constexpr std::size_t StepsToCompute = 40;
  if (!spend(StepsToCompute))
    return std::nullopt;
  for (Term A : Ends.front())
    for (Term B : Ends.back())
      Include(toDouble(compute(Terms, Value, {A, B})));
  return Result;
}

} // namespace invar::solver
