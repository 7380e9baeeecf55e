// When loop invariants are inferred, and what stands if that is cut short.

#include "SolverFixture.h"

#include "invar/Support/Budget.h"

namespace invar {
namespace {

class SolverLoops : public SolverFixture {
protected:
  /// A guess that holds at the head of a loop if Again follows from it.
  void guess(Term AtHead, Term Again) {
    Task.Facts.push_back(
        {.Holds = AtHead, .Candidate = Task.Candidates.size()});
    Task.Candidates.push_back({"", {claim(Again)}});
  }
  Term positive(Term Value) { return T.less(num(0), Value); }

  Term X = input("x", Int);
  Term I = approximate("a loop changes it");
};

TEST_F(SolverLoops, AGoalThatNeedsNoInvariantTakesOneQuery) {
  unsigned Queries = 0;
  Prover.emplace(SolverOptions{.Dump = [&](auto &&...) { ++Queries; }});
  assume(T.less(num(5), X));
  guess(positive(I), positive(T.plus(I, 1)));
  EXPECT_EQ(decide(positive(X)), Holds);
  EXPECT_EQ(Queries, 1U);
}

TEST_F(SolverLoops, AGuessIsNoFactBeforeItIsChecked) {
  guess(positive(I), positive(T.plus(I, -1)));
  EXPECT_EQ(decide(positive(I)), Unknown);
}

TEST_F(SolverLoops, LaterGoalsGetTheInvariants) {
  assume(T.less(num(5), X));
  guess(positive(I), positive(T.plus(I, 1)));
  Task.Goals = {Goal{claim(positive(X))}, Goal{claim(T.less(num(-1), I))}};
  for (const Outcome &Each : Prover->solve(Task))
    EXPECT_EQ(Each.Result, Holds);
}

TEST_F(SolverLoops, GuessesWithBindersCanWait) {
  const Symbol *Cells = memory(Int);
  auto Filled = [&](Term End) {
    return forall(num(0), End, [&](Term At) {
      return positive(T.apply(Cells, {T.at(T.top(), num(1), At)}));
    });
  };
  guess(Filled(I), Filled(T.plus(I, -1)));
  assume(positive(I));
  goal(positive(T.apply(Cells, {T.at(T.top(), num(1), num(0))})));
  EXPECT_TRUE(mayPostponeBinders(Task));
  EXPECT_NE(Prover->solve(Task, {}, Inference::WithoutBinders).at(0).Result,
            Holds);
  EXPECT_EQ(solve().Result, Holds);
  goal(Filled(I));
  EXPECT_FALSE(mayPostponeBinders(Task));
}

TEST_F(SolverLoops, NoWrongGuessStandsWhereverTheStepsEnd) {
  Term J = approximate("so it does");
  guess(positive(J), positive(J));
  guess(positive(I), positive(T.plus(I, -1)));
  Task.Candidates.front().Claims = {claim(positive(T.add(I, J)))};
  goal(T.less(num(-1), J));
  bool Ended = false;
  for (std::uint64_t Left = 1; !Ended; Left += 250) {
    Budget File(1);
    File.charge(File.left() - Left);
    const Outcome Found = Solver({.File = &File}).solve(Task).at(0);
    ASSERT_EQ(Found.Result, Unknown);
    Ended = !File.exhausted();
    if (Left == 1)
      EXPECT_EQ(Found.Notes.at(0).Text, File.reason());
  }
}

} // namespace
} // namespace invar
