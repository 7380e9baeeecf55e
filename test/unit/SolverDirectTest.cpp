// What is settled without Z3, compared with trying every value.

#include "Direct/Direct.h"
#include "Lemmas/Evaluator.h"
#include "SolverFixture.h"

#include <cmath>
#include <random>

namespace invar {
namespace {

using namespace solver;

struct Assignment : Model {
  Term guess(Term) override { return nullptr; }
  Term lookup(const Symbol *Sym, llvm::ArrayRef<Term>) override {
    return Values.lookup(Sym);
  }
  llvm::DenseMap<const Symbol *, Term> Values;
};

class SolverDirect : public SolverFixture {
protected:
  bool settles(const Claim &Wanted, bool Inverted = false) {
    Task.Goals = {Goal{.Wanted = Wanted, .Inverted = Inverted}};
    return settleDirectly(Task, 0, nullptr).Goals.front();
  }
  bool settles(Term Condition) { return settles(claim(Condition)); }
  Term atMost(Term A, Term B) {
    return T.either(T.floatOp(Op::FloatLess, {A, B}),
                    T.floatOp(Op::FloatEqual, {A, B}));
  }
  Term real(double Value) { return T.floating(Value, Width); }

  unsigned below(std::size_t Count) { return Random() % Count; }
  Term randomInteger(int Depth);
  Term randomFloat(int Depth);
  Term randomFormula(int Depth);
  /// Whether some of Values for the three variables refute the claim.
  bool isRefuted(const Claim &Wanted);
  /// How many random claims it proves.
  int compareAtRandom(int Trials);

  std::mt19937 Random{11};
  Sort Width = Sort::Float64;
  std::vector<Term> Variables, Values, Made;
};

Term SolverDirect::randomInteger(int Depth) {
  if (Depth == 0)
    return below(3) ? Variables[below(3)] : Values[below(Values.size())];
  Term A = randomInteger(Depth - 1), B = randomInteger(0);
  switch (below(9)) {
  case 0:
    return T.add(A, B);
  case 1:
    return T.sub(A, T.mul(Values[below(Values.size())], B));
  case 2:
    return T.ite(randomFormula(Depth - 1), A, B);
  case 3:
    return T.ite(randomFormula(0), T.add(A, B), A);
  case 4:
    return T.wrap(T.add(A, B), 2, below(2));
  case 5:
    return T.mod(A, B);
  default:
    return A;
  }
}

Term SolverDirect::randomFloat(int Depth) {
  if (Depth == 0)
    return below(2) ? Variables[below(3)] : Values[below(Values.size())];
  Term A = randomFloat(Depth - 1), B = randomFloat(0);
  const std::array Operators{Op::FloatAdd, Op::FloatSub, Op::FloatMul,
                             Op::FloatDiv};
  if (below(3) == 0)
    return T.floatOp(Operators[below(4)], {A, B});
  return below(3) ? A : T.ite(randomFormula(Depth - 1), A, B);
}

Term SolverDirect::randomFormula(int Depth) {
  // Repeats are what lets one formula bear on another.
  if (!Made.empty() && below(5) == 0)
    return Made[below(Made.size())];
  const unsigned Kind = below(Depth == 0 ? 3 : 6);
  Term Result = nullptr;
  if (Kind >= 3) {
    Term A = randomFormula(Depth - 1), B = randomFormula(Depth - 1);
    Result = Kind == 3   ? T.both(A, B)
             : Kind == 4 ? T.either(A, B)
                         : T.ite(randomFormula(0), A, B);
  } else if (Variables.front()->Result == Sort::Int) {
    Term A = randomInteger(Depth), B = randomInteger(Depth / 2);
    Result = Kind == 0 ? T.equal(A, B) : T.less(A, B);
  } else {
    Term A = randomFloat(Depth), B = randomFloat(0);
    if (below(2))
      std::swap(A, B);
    Result = Kind == 0 ? atMost(A, B)
                       : T.floatOp(Kind == 1 ? Op::FloatLess : Op::FloatEqual,
                                   {A, B});
  }
  return Made.emplace_back(below(3) ? Result : T.negation(Result));
}

bool SolverDirect::isRefuted(const Claim &Wanted) {
  const std::size_t Count = Values.size();
  for (std::size_t Choice = 0; Choice < Count * Count * Count; ++Choice) {
    Assignment Given;
    std::size_t Rest = Choice;
    for (Term Variable : Variables) {
      Given.Values[Variable->Sym] = Values[Rest % Count];
      Rest /= Count;
    }
    Evaluator Exact(T, Given, Evaluator::Mode::Exact);
    if (llvm::all_of(Task.Facts,
                     [&](const Fact &F) { return Exact.isTrue(F.Holds); }) &&
        Exact.isTrue(Wanted.Path) && Exact.isFalse(Wanted.Holds))
      return true;
  }
  return false;
}

int SolverDirect::compareAtRandom(int Trials) {
  int Proved = 0;
  for (int Trial = 0; Trial < Trials; ++Trial) {
    Task.Facts.clear();
    Made.clear();
    for (int Depth : {0, 0, 1})
      assume(randomFormula(Depth));
    const Claim Wanted{randomFormula(1), randomFormula(2), Task.Facts.size()};
    if (!settles(Wanted))
      continue;
    ++Proved;
    EXPECT_FALSE(isRefuted(Wanted)) << "trial " << Trial;
  }
  return Proved;
}

TEST_F(SolverDirect, ProvesOnlyWhatIsTrueOfIntegers) {
  for (const char *Name : {"a", "b", "c"})
    Variables.push_back(T.fresh(Name, Sort::Int, {Integer(-2), Integer(3)}));
  for (int Value = -2; Value <= 3; ++Value)
    Values.push_back(num(Value));
  EXPECT_GT(compareAtRandom(6000), 2000);
}

TEST_F(SolverDirect, ProvesOnlyWhatIsTrueOfFloats) {
  for (const Sort Each : {Sort::Float32, Sort::Float64}) {
    Width = Each;
    Variables = {T.fresh("a", Width), T.fresh("b", Width), T.fresh("c", Width)};
    Values.clear();
    for (const double Value :
         {-HUGE_VAL, -1.0, -0.0, 0.0, 0.1, 2.0, 3e38, HUGE_VAL, std::nan("")})
      Values.push_back(real(Value));
    EXPECT_GT(compareAtRandom(1000), 300);
  }
}

TEST_F(SolverDirect, ChangesUnderOneConditionCancel) {
  Term Spent = input("spent", Int), Booked = input("booked", Int), Due = num(0);
  assume(T.equal(Spent, Booked));
  for (int Item = 0; Item < 200; ++Item) {
    Term Wanted = T.fresh("wanted", Sort::Bool), Price = input("price", Int);
    Spent = T.ite(Wanted, T.add(Spent, Price), Spent);
    Due = T.ite(Wanted, T.add(Due, Price), Due);
  }
  EXPECT_TRUE(settles(T.equal(Spent, T.add(Booked, Due))));
  EXPECT_FALSE(settles(T.equal(Spent, T.sub(Booked, Due))));
}

TEST_F(SolverDirect, AQuotientOfBoundedFloatsIsBounded) {
  Term Percent = T.fresh("percent", Width);
  assume(T.both(atMost(real(0), Percent), atMost(Percent, real(100))));
  Term Share = T.floatOp(Op::FloatDiv, {Percent, real(100)});
  EXPECT_TRUE(settles(atMost(Share, real(1))));
  EXPECT_FALSE(settles(T.floatOp(Op::FloatLess, {Share, real(1)})));
}

TEST_F(SolverDirect, AWrittenCandidateFallsWithOneThatItNeeds) {
  // Both start at 0; loop { total += step; step += Change; }
  for (const int Change : {1, -1}) {
    Term Total = approximate("a loop"), Step = approximate("a loop");
    Task.Facts = {{.Holds = T.lessEqual(num(0), Total), .Candidate = 0},
                  {.Holds = T.lessEqual(num(0), Step), .Candidate = 1}};
    Task.Candidates = {
        {"", {claim(T.lessEqual(num(0), T.add(Total, Step)))}, true},
        {"", {claim(T.lessEqual(num(0), T.plus(Step, Change)))}, true}};
    EXPECT_EQ(settles(T.lessEqual(num(-1), Total)), Change > 0);
  }
}

TEST_F(SolverDirect, FindsAnExampleOnlyIfThereIsOne) {
  Term Low = input("low", Int), Middle = input("middle", Int),
       High = input("high", Int);
  assume(T.less(Middle, High));
  assume(T.less(Low, Middle));
  assume(T.less(num(7), Low));
  EXPECT_TRUE(settles(claim(T.boolean(false)), /*Inverted=*/true));
  assume(T.less(High, num(10)));
  EXPECT_FALSE(settles(claim(T.boolean(false)), /*Inverted=*/true));
}

} // namespace
} // namespace invar
