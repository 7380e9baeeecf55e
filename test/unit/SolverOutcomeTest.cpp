// Loop inference, approximations, counterexamples and the solver's options.

#include "SolverFixture.h"

namespace invar {
namespace {

using Texts = std::vector<std::string>;

class SolverOutcome : public SolverFixture {
protected:
  Location line(unsigned Number) { return {File, Number, 1}; }
  Term read(const Symbol *Memory, Term Object, const Field &Member) {
    return T.apply(Memory, T.member(Object, Member));
  }

  std::shared_ptr<const std::string> File =
      std::make_shared<std::string>("vault.cpp");
  Class &Vault = Unit.addClass("Vault");
  Field &Funds = Unit.addField(&Vault, "funds", Int);
  Field &Credit = Unit.addField(&Vault, "credit", Int);
  const Symbol *Ints = memory(Int);
  Term This = object("this", Vault), X = input("x", Int), Y = input("y", Int);
};

TEST_F(SolverOutcome, AGoalUsesOnlyEarlierFacts) {
  Task.Goals.push_back({claim(T.less(X, Y))});
  assume(T.less(X, Y));
  Task.Goals.push_back({claim(T.lessEqual(X, Y))});
  std::vector<Outcome> Results = Prover->solve(Task);
  EXPECT_EQ(Results.at(0).Result, Fails);
  EXPECT_EQ(Results.at(1).Result, Holds);
}

TEST_F(SolverOutcome, CandidatesFallWithThoseTheyNeed) {
  // i = j = 0; loop { j += i; --i; }
  Term I = approximate("a loop changes it"), J = approximate("so it does");
  std::function<Term(Term, Term)> Guesses[] = {
      [&](Term, Term B) { return T.lessEqual(num(0), B); },
      [&](Term A, Term) { return T.lessEqual(num(0), A); },
      [&](Term A, Term) { return T.lessEqual(A, num(0)); },
      [&](Term, Term B) { return T.lessEqual(B, num(0)); }};
  for (auto [Number, Guess] : llvm::enumerate(Guesses))
    Task.Facts.push_back({.Holds = Guess(I, J), .Candidate = Number});
  for (auto &Guess : Guesses)
    Task.Candidates.push_back({"", {claim(Guess(T.plus(I, -1), T.add(J, I)))}});
  EXPECT_EQ(decide(T.lessEqual(J, num(0))), Holds);
  EXPECT_EQ(decide(T.lessEqual(num(0), J)), Unknown);
}

TEST_F(SolverOutcome, AFailureThroughAnApproximationIsUnknown) {
  Term Havoc = approximate("it has no model");
  goal(T.less(num(0), T.ite(T.less(X, Y), Havoc, num(1))));
  EXPECT_EQ(solve().Result, Unknown);
  EXPECT_EQ(notes().at(0), "it has no model");
  EXPECT_EQ(decide(T.less(num(0), T.ite(T.differ(X, num(77)), Havoc, Y))),
            Fails);
  EXPECT_EQ(decide(T.both(T.less(num(0), Havoc), T.less(X, Y))), Fails);
}

TEST_F(SolverOutcome, AStepThatCanBeHarmlessMustBe) {
  Task.Approximations.push_back(
      {T.boolean(true), T.equal(X, Y), {{}, "its body is out of sight"}, 0});
  goal(T.equal(X, Y));
  EXPECT_EQ(solve().Result, Unknown);
  EXPECT_EQ(notes().at(0), "its body is out of sight");
  EXPECT_EQ(decide(T.less(num(0), X)), Fails);
}

TEST_F(SolverOutcome, ContradictionNamesItsFacts) {
  assume(T.less(X, num(0)), "x < 0");
  assume(T.less(Y, num(0)), "y < 0");
  goal(T.boolean(false)).Inverted = true;
  EXPECT_EQ(solve().Result, Holds);
  assume(T.less(num(5), X), "x > 5");
  goal(T.boolean(false)).Inverted = true;
  EXPECT_EQ(solve().Result, Fails);
  EXPECT_EQ(notes(),
            (Texts{"'x < 0' is assumed here", "'x > 5' is assumed here"}));
}

TEST_F(SolverOutcome, CounterexampleIsSmallAndInSourceNames) {
  Term Old = read(Ints, This, Funds), Owed = read(Ints, This, Credit);
  Term New = T.sub(Old, X), Always = T.boolean(true);
  assume(T.all({T.equal(Old, Owed), T.less(num(0), X), T.lessEqual(X, Old)}));
  Task.Writes.push_back({Always, T.member(This, Funds), Int, New, line(20)});
  Task.Events = {{Always, {line(21), "it calls out"}},
                 {T.less(X, num(0)), {line(22), "it throws"}}};
  Goal &Solvent = goal(T.equal(New, Owed));
  Solvent.Clause = "funds == credit";
  Solvent.Reads = {{Always, T.member(This, Funds), Int, New},
                   {Always, T.member(This, Credit), Int, Owed}};
  Solvent.WriteCount = 1;
  Solvent.EventCount = 2;
  Solvent.Remedies = {{T.less(num(0), Y), {{}, "no help"}},
                      {T.equal(X, num(0)), {{}, "require x == 0"}}};
  EXPECT_EQ(notes(),
            (Texts{"require x == 0",
                   "'funds == credit' is false here: funds = 0, credit = 1",
                   "starting from funds = 1, credit = 1, x = 1",
                   "'funds' changes here: funds = 0", "it calls out"}));
}

TEST_F(SolverOutcome, AliasingIsShownOnlyWhereNeeded) {
  Term Other = object("other", Vault);
  Term Mine = read(Ints, This, Funds), Theirs = read(Ints, Other, Funds);
  goal(T.differ(Mine, Theirs));
  Texts Said = notes();
  ASSERT_EQ(Said.size(), 1u);
  EXPECT_EQ(Said[0], "starting from funds = 0, other.funds = 0");
  goal(T.differ(This, Other));
  EXPECT_EQ(notes(), Texts{"'other' and '*this' are the same object"});
}

TEST_F(SolverOutcome, ObjectsAreNamedThroughPointers) {
  const Type *Pointer = Unit.pointerTo(Vault.Ty, true);
  Field &Twin = Unit.addField(&Vault, "twin", Pointer);
  const Symbol *Pointers = memory(Pointer);
  Term Next = read(Pointers, This, Twin);
  assume(T.differ(Next, T.null()));
  goal(T.either(T.equal(Next, This),
                T.differ(read(Pointers, Next, Twin), This)));
  EXPECT_EQ(notes(), Texts{"starting from twin != nullptr, twin->twin = this"});
}

TEST_F(SolverOutcome, QuantifierShowsItsWitness) {
  Field &Slots = Unit.addField(&Vault, "slots", Unit.arrayOf(Int, 4));
  auto Slot = [&](Term I) {
    return T.apply(Ints, T.element(T.member(This, Slots), I));
  };
  auto Natural = [&](Term I) { return T.lessEqual(num(0), Slot(I)); };
  assume(forall(num(0), num(2), Natural));
  goal(forall(num(0), num(3), Natural)).Clause = "natural";
  EXPECT_EQ(notes().at(0), "'natural' is false here: slots[2] = -1");
}

TEST_F(SolverOutcome, NeededFactsAndDump) {
  Texts Scripts;
  Prover.emplace(SolverOptions{
      .NeededFacts = true,
      .Dump = [&](const Problem &, std::string Script, std::string Answer) {
        if (Answer == "unsat")
          Scripts.push_back(Script);
      }});
  std::size_t Before = Task.Facts.size();
  assume(T.less(num(0), X), "x > 0");
  assume(T.less(Y, num(9)), "y < 9");
  assume(T.less(X, Y), "x < y");
  goal(T.less(num(1), Y));
  EXPECT_EQ(solve().Needed, (std::vector{Before, Before + 2}));
  ASSERT_FALSE(Scripts.empty());
  EXPECT_NE(Scripts[0].find("(check-sat)"), std::string::npos);
}

} // namespace
} // namespace invar
