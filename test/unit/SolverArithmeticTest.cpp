// Goals about integers, bits and floats.

#include "SolverFixture.h"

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

} // namespace
} // namespace invar
