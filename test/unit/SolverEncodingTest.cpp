// Compares each encoding, and the exact evaluator, with the term pool's own
// folding of constants, on random terms.

#include "../../lib/Solver/Lemmas/Evaluator.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace invar::solver {
namespace {

class SolverEncoding : public testing::Test {
protected:
  unsigned pick(std::size_t Count) { return Random() % Count; }

  /// An unknown that Pinned gives a value, in a way that Z3 cannot substitute.
  Term unknown(unsigned Bits, bool Signed) {
    Term Variable = T.fresh("x", Sort::Int, Range::ofBits(Bits, Signed));
    std::int64_t Raw = pick(2) ? std::int64_t{pick(9)} - 4 : Random();
    Term Value = Values[Variable] = T.wrap(T.integer(Raw), Bits, Signed);
    Pinned.push_back(T.between(Value, Variable, T.plus(Value, 1)));
    return Variable;
  }

  Term unknownFloat(Sort Width) {
    const double Samples[] = {0.0,  -0.0,  1,   -1,       0.1,       -2.5,
                              3e38, 1e-40, 7e9, INFINITY, -INFINITY, NAN};
    Term Variable = T.fresh("f", Width);
    Values[Variable] = T.floating(Samples[pick(std::size(Samples))], Width);
    Pinned.push_back(T.equal(Variable, Values[Variable]));
    return Variable;
  }

  Term combine(Term A, Term B) {
    Term Divisor = T.substitute(B, Values) == T.integer(0) ? T.integer(3) : B;
    Term Natural = T.wrap(A, 12, false);
    Term Power = T.bitFunction(Op::Pow2, T.wrap(A, 4, pick(2)));
    const Term Choices[] = {T.sub(A, B),
                            T.mul(A, B),
                            T.div(A, Divisor),
                            T.mod(A, Divisor),
                            T.wrap(T.add(A, B), 8, pick(2)),
                            T.bitwise(Op::BitAnd, A, B),
                            T.bitwise(Op::BitOr, A, B),
                            T.bitwise(Op::BitXor, A, B),
                            T.mul(B, Power),
                            T.div(B, Power),
                            T.mod(B, Power),
                            T.bitFunction(Op::PopCount, Natural),
                            T.bitFunction(Op::BitWidth, Natural),
                            T.bitFunction(Op::TrailingZeros, Natural),
                            T.max(A, B)};
    return Choices[pick(std::size(Choices))];
  }

  void compare(Term Subject) {
    Term Expected = T.substitute(Subject, Values);
    if (!Expected->isConstant())
      return;
    ++Compared;
    for (Encoding Kind :
         {Encoding::Linear, Encoding::NonLinear, Encoding::BitVectors}) {
      SCOPED_TRACE(static_cast<int>(Kind));
      auto Prover = Engines.create(T, Kind, 20000000);
      Prover->assume(T.all(Pinned));
      ASSERT_EQ(Prover->check(T.equal(Subject, Expected), Evidence::Needed),
                Answer::Sat);
      auto Found = Prover->model();
      EXPECT_EQ(Evaluator(T, *Found, Evaluator::Mode::Exact).value(Subject),
                Expected);
      if (Kind == Encoding::BitVectors) {
        EXPECT_EQ(Prover->check(T.differ(Subject, Expected), Evidence::Needed),
                  Answer::Unsat);
      }
    }
  }

  std::mt19937 Random{7};
  EngineFactory Engines;
  TermPool T;
  Substitution Values;
  std::vector<Term> Pinned;
  unsigned Compared = 0;
};

TEST_F(SolverEncoding, Integers) {
  constexpr unsigned Rounds = 120;
  for (unsigned Round = 0; Round < Rounds; ++Round) {
    SCOPED_TRACE(Round);
    Pinned.clear();
    std::vector<Term> Made{T.integer(pick(300)), T.integer(-1 - int(pick(9))),
                           unknown(16, true), unknown(8, true),
                           unknown(8, false)};
    for (int Step = 0; Step < 3; ++Step) {
      Term Recent = Made[Made.size() - 1 - pick(2)];
      Made.push_back(combine(Recent, Made[pick(Made.size())]));
    }
    compare(Made.back());
  }
  EXPECT_EQ(Compared, Rounds);
}

TEST_F(SolverEncoding, Floats) {
  constexpr unsigned Rounds = 60;
  for (unsigned Round = 0; Round < Rounds; ++Round) {
    SCOPED_TRACE(Round);
    Pinned.clear();
    Term A = unknownFloat(Sort::Float32), B = unknownFloat(Sort::Float32);
    Term Whole = unknown(32, pick(2));
    const Term Choices[] = {
        T.floatOp(Op::FloatAdd, {A, B}),
        T.floatOp(Op::FloatSub, {A, B}),
        T.floatOp(Op::FloatMul, {A, B}),
        T.floatOp(Op::FloatDiv, {A, B}),
        T.floatOp(Op::FloatLess, {A, B}),
        T.floatOp(Op::FloatEqual, {A, B}),
        T.toFloat(A, Sort::Float64),
        T.toFloat(Whole, Sort::Float32),
        T.max(T.integer(-99),
              T.min(T.integer(99), T.floatOp(Op::FloatToInt, A)))};
    compare(Choices[Round % std::size(Choices)]);
  }
  EXPECT_GT(Compared, Rounds * 3 / 4);
}

} // namespace
} // namespace invar::solver
