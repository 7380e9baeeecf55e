// Stored answers: when they are used, and that they change no outcome.

#include "SolverFixture.h"

#include "invar/Solver/AnswerStore.h"
#include "invar/Support/Budget.h"

#include <map>

namespace invar {
namespace {

struct MapStore : AnswerStore {
  std::optional<std::string> load(llvm::StringRef Key) override {
    const auto Found = Entries.find(Key.str());
    return Found == Entries.end() ? std::nullopt : std::optional(Found->second);
  }
  void store(llvm::StringRef Key, llvm::StringRef Answer) override {
    Entries[Key.str()] = Answer;
  }
  std::map<std::string, std::string> Entries;
};

class SolverReuse : public SolverFixture {
protected:
  /// With a new solver, as in another run.
  Outcome run(Term Condition, SolverOptions Options = {}) {
    Options.Store = &Store;
    Store.Queries = 0;
    goal(Condition).Where = {File, Line, 1};
    return Solver(Options).solve(Task).at(0);
  }
  /// Holds for a Step of 2, which takes Z3 to tell.
  Term parity(std::int64_t Step) {
    return T.differ(T.mul(num(2), X), T.plus(T.mul(num(Step), Y), 1));
  }
  Term hasTag(std::int64_t Tag) { return T.equal(T.tag(Pointer), num(Tag)); }

  MapStore Store;
  std::shared_ptr<const std::string> File = std::make_shared<std::string>("a");
  unsigned Line = 1;
  Term X = input("x", Int), Y = input("y", Int),
       Pointer = input("p", Unit.pointerTo(Int, true));
};

TEST_F(SolverReuse, AProofServesUntilItsLogicChanges) {
  EXPECT_EQ(run(parity(2)).Result, Holds);
  EXPECT_GT(Store.Queries, 0U);
  Line = 9;
  Task.Names.front().Name = "renamed";
  EXPECT_EQ(run(parity(2)).Result, Holds);
  EXPECT_EQ(Store.Queries, 0U);
  EXPECT_EQ(run(parity(3)).Result, Fails);
  run(parity(2), {.ResourceLimit = 999999});
  EXPECT_GT(Store.Queries, 0U);
}

TEST_F(SolverReuse, AFindingMovesWithItsPlaceAndChangesWithItsNames) {
  const Outcome First = run(parity(3));
  Line = 9;
  const Outcome Moved = run(parity(3));
  EXPECT_EQ(Store.Queries, 0U);
  EXPECT_EQ(Moved.Notes.at(0).Text, First.Notes.at(0).Text);
  EXPECT_EQ(Moved.Notes.at(0).Where.Line, 9U);
  Task.Names.front().Name = "renamed";
  EXPECT_NE(run(parity(3)).Notes.at(0).Text.find("renamed"), std::string::npos);
}

TEST_F(SolverReuse, TagsAreRenamedOnlyWhereTheirValuesDoNotMatter) {
  run(T.implies(hasTag(20), T.negation(hasTag(30))));
  EXPECT_EQ(run(T.implies(hasTag(41), T.negation(hasTag(40)))).Result, Holds);
  EXPECT_EQ(Store.Queries, 0U);
  for (const int Tag : {5, 20}) {
    const auto Expected = Tag < 10 ? Holds : Fails;
    Term Own = T.tag(Pointer);
    EXPECT_EQ(run(T.implies(hasTag(Tag), T.less(Own, num(10)))).Result,
              Expected);
    EXPECT_EQ(
        run(T.implies(T.both(hasTag(Tag), T.equal(Own, X)), T.less(X, num(10))))
            .Result,
        Expected);
    EXPECT_EQ(
        run(T.implies(hasTag(Tag), T.equal(T.plus(Own, 1), num(6)))).Result,
        Expected);
  }
}

TEST_F(SolverReuse, ADamagedAnswerIsMadeAgain) {
  run(parity(3));
  for (auto &[Key, Answer] : Store.Entries)
    Answer.pop_back();
  EXPECT_EQ(run(parity(3)).Result, Fails);
  EXPECT_GT(Store.Queries, 0U);
}

TEST_F(SolverReuse, ARecalledAnswerCostsTheFileWhatItDidAtFirst) {
  Budget Cold(100), Warm(100);
  run(parity(3), {.File = &Cold});
  run(parity(3), {.File = &Warm});
  EXPECT_EQ(Store.Queries, 0U);
  EXPECT_EQ(Cold.left(), Warm.left());
}

TEST_F(SolverReuse, ABudgetThatRunsOutNeitherLeavesNorGetsAnAnswer) {
  auto RunShort = [&] {
    Budget Short(1);
    Short.charge(Short.left() - 500);
    return run(parity(3), {.File = &Short}).Result;
  };
  EXPECT_EQ(RunShort(), Unknown);
  EXPECT_TRUE(Store.Entries.empty());
  EXPECT_EQ(run(parity(3)).Result, Fails);
  EXPECT_EQ(RunShort(), Unknown);
}

TEST_F(SolverReuse, ProvingAloneAsksLess) {
  Task.Goals = {Goal{claim(parity(2))}, Goal{claim(parity(3))}};
  Solver Counted({.Store = &Store});
  EXPECT_EQ(Counted.prove(Task), (std::vector{true, false}));
  const std::uint64_t ForProofs = std::exchange(Store.Queries, 0);
  EXPECT_EQ(Counted.prove(Task), (std::vector{true, false}));
  EXPECT_EQ(Store.Queries, 0U);
  EXPECT_EQ(Counted.solve(Task).at(1).Result, Fails);
  EXPECT_GT(Store.Queries, ForProofs);
}

TEST_F(SolverReuse, InferredCandidatesWaitForAGoalThatNeedsThem) {
  auto Even = [&](Term Value) { return T.equal(T.mod(Value, num(2)), num(0)); };
  Term Count = approximate("a loop"), Other = approximate("a loop");
  Task.Facts = {{.Holds = Even(Count), .Candidate = 0}};
  Task.Candidates = {{"", {claim(Even(T.plus(Count, 2)))}, /*Written=*/true}};
  EXPECT_EQ(run(Even(T.plus(Count, 4))).Result, Holds);
  const std::uint64_t Alone = Store.Queries;
  for (const int Step : {1, 2}) {
    Task.Facts.push_back({.Holds = Even(T.plus(Other, Step)),
                          .Candidate = Task.Candidates.size()});
    Task.Candidates.push_back({"", {claim(Even(T.plus(Other, 2 * Step)))}});
  }
  EXPECT_EQ(run(Even(T.plus(Count, 4))).Result, Holds);
  EXPECT_EQ(Store.Queries, Alone);
  EXPECT_EQ(run(Even(T.add(Count, Other))).Result, Holds);
}

TEST_F(SolverReuse, ConsistencyThatIsNotShownIsAnAssumption) {
  auto Consistent = [&] {
    goal(T.boolean(false)).Inverted = true;
    return Solver({.Store = &Store}).solve(Task).at(0).Result == Holds;
  };
  const Symbol *Element = T.declare({.Name = "element"});
  assume(forall(num(0), X, [&](Term I) {
    return T.less(T.apply(Element, I), T.apply(Element, T.plus(I, 1)));
  }));
  assume(T.less(num(1), X));
  EXPECT_TRUE(Consistent());
  EXPECT_TRUE(Task.Assumptions.empty());
  // No example of this length can be checked.
  assume(T.less(num(100000), X));
  for (int Run = 0; Run < 2; ++Run) {
    Task.Assumptions.clear();
    EXPECT_TRUE(Consistent());
    EXPECT_EQ(Task.Assumptions.size(), 1U);
  }
}

} // namespace
} // namespace invar
