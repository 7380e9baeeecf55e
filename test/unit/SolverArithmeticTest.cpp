// Goals about integers, bits and floats.

#include "SolverFixture.h"

#include <random>

namespace invar {
namespace {

class SolverArithmetic : public SolverFixture {
protected:
  Term u64(Term A) { return T.wrap(A, 64, false); }
  Term bitAnd(Term A, Term B) { return T.bitwise(Op::BitAnd, A, B); }
  Term pow2(Term A) { return T.bitFunction(Op::Pow2, A); }
};

TEST_F(SolverArithmetic, UnsignedAdditionWraps) {
  Term A = input("a", Size), B = input("b", Size);
  Term Grows = T.lessEqual(A, u64(T.add(A, B)));
  EXPECT_EQ(decide(Grows), Fails);
  assume(T.lessEqual(B, T.sub(T.integer(powerOfTwo(64) - 1), A)));
  EXPECT_EQ(decide(Grows), Holds);
}

TEST_F(SolverArithmetic, RingCursor) {
  Term Head = input("head", Size), Count = input("count", Size);
  Term Cap = input("cap", Size);
  assume(T.all({T.less(Head, Cap), T.less(Count, Cap),
                T.less(Cap, T.integer(powerOfTwo(63)))}));
  auto After = [&](Term A, Term B) { return T.mod(u64(T.add(A, B)), Cap); };
  EXPECT_EQ(decide(T.equal(After(After(Head, Count), num(1)),
                           After(Head, T.plus(Count, 1)))),
            Holds);
  EXPECT_EQ(decide(T.less(Head, After(Head, num(1)))), Fails);
}

TEST_F(SolverArithmetic, FixedPointProductAndQuotient) {
  Term N = input("n", Unsigned), M = input("m", Unsigned);
  Term One = num(1LL << 31);
  assume(T.both(T.lessEqual(N, One), T.lessEqual(M, One)));
  auto Fits = [&](Term A) { return T.lessEqual(T.wrap(A, 32, false), One); };
  EXPECT_EQ(decide(Fits(T.div(u64(T.plus(T.mul(N, M), 1 << 30)), One))), Holds);
  assume(T.differ(M, num(0)));
  EXPECT_EQ(decide(Fits(T.div(u64(T.add(T.mul(N, One), T.div(M, num(2)))), M))),
            Fails);
}

TEST_F(SolverArithmetic, ProductsDistribute) {
  Term Rows = input("rows", Int), Cols = input("cols", Int);
  EXPECT_EQ(decide(T.equal(T.mul(T.plus(Rows, 1), Cols),
                           T.add(T.mul(Rows, Cols), Cols))),
            Holds);
  Term Row = input("row", Int), Col = input("col", Int);
  assume(T.both(T.between(num(0), Row, Rows), T.between(num(0), Col, Cols)));
  EXPECT_EQ(decide(T.less(T.add(T.mul(Row, Cols), Col), T.mul(Rows, Cols))),
            Holds);
  EXPECT_EQ(decide(T.less(T.add(T.mul(Row, Rows), Col), T.mul(Rows, Cols))),
            Fails);
}

TEST_F(SolverArithmetic, PowerOfTwoCapacity) {
  Term Cap = input("cap", Size);
  auto IsPower = [&](Term A) {
    return T.both(T.differ(A, num(0)),
                  T.equal(bitAnd(A, u64(T.plus(A, -1))), num(0)));
  };
  assume(IsPower(Cap));
  Term Doubled = u64(T.mul(num(2), Cap));
  EXPECT_EQ(decide(T.less(bitAnd(input("x", Size), u64(T.plus(Cap, -1))), Cap)),
            Holds);
  EXPECT_EQ(decide(IsPower(Doubled)), Fails);
  assume(T.less(Cap, num(1LL << 40)));
  EXPECT_EQ(decide(IsPower(Doubled)), Holds);
  EXPECT_EQ(decide(IsPower(u64(T.plus(Cap, 1)))), Fails);
}

TEST_F(SolverArithmetic, CountedBitmap) {
  Term Bits = input("bits", Size), Slot = input("slot", Unsigned);
  assume(T.less(Slot, num(64)));
  Term Bit = u64(pow2(Slot));
  auto Count = [&](Term A) { return T.bitFunction(Op::PopCount, A); };
  Term OneMore =
      T.equal(Count(T.bitwise(Op::BitOr, Bits, Bit)), T.plus(Count(Bits), 1));
  EXPECT_EQ(decide(OneMore), Fails);
  assume(T.equal(bitAnd(Bits, Bit), num(0)));
  EXPECT_EQ(decide(OneMore), Holds);
}

TEST_F(SolverArithmetic, Logarithm) {
  Term Value = input("value", Size);
  assume(T.differ(Value, num(0)));
  Term Log = T.plus(T.bitFunction(Op::BitWidth, Value), -1);
  EXPECT_EQ(decide(T.between(num(0), Log, num(64))), Holds);
  EXPECT_EQ(decide(T.lessEqual(pow2(Log), Value)), Holds);
  EXPECT_EQ(decide(T.equal(pow2(Log), Value)), Fails);
}

TEST_F(SolverArithmetic, FloatsHaveNaN) {
  const Type *Double = Unit.floatType(64);
  Term A = input("a", Double), B = input("b", Double);
  auto Natural = [&](Term X) {
    Term Zero = T.floating(0, Sort::Float64);
    return T.either(T.floatOp(Op::FloatLess, {Zero, X}),
                    T.floatOp(Op::FloatEqual, {Zero, X}));
  };
  assume(T.negation(T.floatOp(Op::FloatLess, {A, T.floating(0, A->Result)})));
  goal(Natural(A));
  EXPECT_EQ(notes(), std::vector<std::string>{"starting from a = NaN"});
  assume(T.both(Natural(A), Natural(B)));
  EXPECT_EQ(decide(Natural(T.floatOp(Op::FloatAdd, {A, B}))), Holds);
  EXPECT_EQ(decide(Natural(T.floatOp(Op::FloatSub, {A, B}))), Fails);
  EXPECT_EQ(decide(Natural(T.floatOp(Op::FloatMul, {A, B}))), Fails);
}

TEST_F(SolverArithmetic, LimitNamesItsFlag) {
  Prover.emplace(SolverOptions{.ResourceLimit = 50000});
  Term A = input("a", Size), B = input("b", Size), C = input("c", Size);
  assume(T.both(T.less(num(0), A), T.less(num(0), B)));
  auto Cube = [&](Term X) { return T.mul(X, T.mul(X, X)); };
  goal(T.differ(T.add(Cube(A), Cube(B)), Cube(C)));
  Outcome Result = solve();
  ASSERT_EQ(Result.Result, Unknown);
  EXPECT_NE(Result.Notes.at(0).Text.find("--solver-limit"), std::string::npos);
}

/// The pool folds constants on its own, so it is an independent evaluator.
TEST_F(SolverArithmetic, AgreesWithConstantFolding) {
  std::mt19937 Random(7);
  auto Pick = [&](unsigned Count) { return Random() % Count; };
  const Type *Types[] = {Unit.integerType(8, true), Unit.integerType(8, false),
                         Unit.integerType(16, true)};
  for (int Round = 0; Round < 150; ++Round) {
    Task.Facts.clear();
    Substitution Values;
    std::vector<Term> Made{num(Pick(300)), num(-1 - int(Pick(9)))};
    for (const Type *Ty : Types) {
      Made.push_back(input("x", Ty));
      Term Value =
          T.wrap(num(Pick(2) ? Pick(5) : Random()), Ty->Bits, Ty->Signed);
      Values[Made.back()] = Value;
      assume(T.between(Value, Made.back(), T.plus(Value, 1)));
    }
    for (int Step = 0; Step < 4; ++Step) {
      Term A = Made[Made.size() - 1 - Pick(2)], B = Made[Pick(Made.size())];
      Term Divisor = T.substitute(B, Values) == num(0) ? num(3) : B;
      Term Natural = T.wrap(A, 12, false);
      Term Choices[] = {T.sub(A, B),
                        T.mul(A, B),
                        T.div(A, Divisor),
                        T.mod(A, Divisor),
                        T.wrap(T.add(A, B), 8, Pick(2)),
                        bitAnd(A, B),
                        T.bitwise(Op::BitOr, A, B),
                        T.bitwise(Op::BitXor, A, B),
                        T.mul(B, pow2(T.wrap(A, 4, true))),
                        T.div(B, pow2(T.wrap(A, 4, false))),
                        T.bitFunction(Op::PopCount, Natural),
                        T.bitFunction(Op::BitWidth, Natural),
                        T.bitFunction(Op::TrailingZeros, Natural),
                        T.max(A, B)};
      Made.push_back(Choices[Pick(std::size(Choices))]);
    }
    Term Expected = T.substitute(Made.back(), Values);
    ASSERT_TRUE(Expected->isConstant());
    EXPECT_EQ(decide(T.equal(Made.back(), Expected)), Holds) << Round;
    EXPECT_EQ(decide(T.differ(Made.back(), Expected)), Fails) << Round;
  }
}

} // namespace
} // namespace invar
