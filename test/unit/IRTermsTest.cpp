// Simplification keeps the value of a term, and intervals contain it.

#include "invar/IR/TermPool.h"

#include <gtest/gtest.h>

#include <random>

namespace invar {
namespace {

/// A term over two variables, with its value worked out apart from the pool.
struct Sample {
  Term Built;
  std::int64_t Value;
};

std::int64_t floorMod(std::int64_t A, std::int64_t B) {
  return (A % B + B) % B;
}

Sample combine(TermPool &Terms, std::mt19937 &Random, Sample A, Sample B) {
  auto Small = static_cast<std::int64_t>(Random() % 16 + 1);
  switch (Random() % 10) {
  case 0:
    return {Terms.add(A.Built, B.Built), A.Value + B.Value};
  case 1:
    return {Terms.sub(A.Built, B.Built), A.Value - B.Value};
  case 2:
    return {Terms.mul(A.Built, Terms.integer(Small)), A.Value * Small};
  case 3:
    return {Terms.quotient(A.Built, Terms.integer(-Small)), A.Value / -Small};
  case 4:
    return {Terms.remainder(A.Built, Terms.integer(Small)), A.Value % Small};
  case 5:
    return {Terms.wrap(A.Built, 4, false), floorMod(A.Value, 16)};
  case 6:
    return {Terms.wrap(A.Built, 5, true), floorMod(A.Value + 16, 32) - 16};
  case 7:
    return {Terms.bitwise(Op::BitAnd, A.Built, Terms.integer(Small - 8)),
            A.Value & (Small - 8)};
  case 8:
    return {Terms.bitwise(Op::BitXor, A.Built, B.Built), A.Value ^ B.Value};
  default:
    return {Terms.min(A.Built, B.Built), std::min(A.Value, B.Value)};
  }
}

TEST(Terms, KeepTheirValueWhenSimplified) {
  std::mt19937 Random(1);
  for (int Trial = 0; Trial < 300; ++Trial) {
    TermPool Terms;
    std::vector<Sample> Samples;
    Substitution Values;
    for (bool Signed : {false, true}) {
      Term Variable = Terms.fresh("x", Sort::Int, Range::ofBits(4, Signed));
      std::int64_t Value =
          static_cast<std::int64_t>(Random() % 16) - (Signed ? 8 : 0);
      Samples.push_back({Variable, Value});
      Values[Variable] = Terms.integer(Value);
    }
    for (int Step = 0; Step < 10; ++Step) {
      Sample A = Samples[Random() % Samples.size()];
      Sample B = Samples[Random() % Samples.size()];
      Sample Next = Samples.emplace_back(combine(Terms, Random, A, B));
      Term Expected = Terms.integer(Next.Value);
      ASSERT_EQ(Terms.substitute(Next.Built, Values), Expected) << Trial;
      ASSERT_TRUE(Next.Built->Values.contains(Expected->Values)) << Trial;
    }
  }
}

TEST(Terms, EqualBindersAreOneTerm) {
  TermPool Terms;
  Term Size = Terms.fresh("n", Sort::Int), Zero = Terms.integer(0);
  const Symbol *Element = Terms.declare({.Name = "f"});
  auto Total = [&] {
    Term Index = Terms.fresh("i", Sort::Int);
    return Terms.sum(Index, Zero, Size, Terms.apply(Element, Index));
  };
  EXPECT_EQ(Total(), Total());
  EXPECT_EQ(Terms.instantiate(Total(), Size), Terms.apply(Element, Size));
}

TEST(Terms, AnInnerBinderDoesNotCaptureTheOuterVariable) {
  TermPool Terms;
  Term Size = Terms.fresh("n", Sort::Int), Zero = Terms.integer(0);
  Term Outer = Terms.fresh("i", Sort::Int), Inner = Terms.fresh("j", Sort::Int);
  const Symbol *Cell = Terms.declare({.Name = "f"});
  auto Row = [&](Term Index) {
    return Terms.sum(Inner, Zero, Size, Terms.apply(Cell, {Index, Inner}));
  };
  Term Table = Terms.sum(Outer, Zero, Size, Row(Outer));
  EXPECT_EQ(Terms.instantiate(Table, Zero), Row(Zero));
}

TEST(Terms, PathsThatJoinLoseTheirBranch) {
  TermPool Terms;
  Term Path = Terms.fresh("p", Sort::Bool), Test = Terms.fresh("c", Sort::Bool);
  EXPECT_EQ(Terms.either(Terms.both(Path, Test),
                         Terms.both(Path, Terms.negation(Test))),
            Path);
}

} // namespace
} // namespace invar
