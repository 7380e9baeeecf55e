// Relevance, the problems that routines pose, and what is inferred of helpers.

#include "GaugeFixture.h"

#include "invar/Infer/Refinement.h"

namespace invar {
namespace {

struct Verifier {
  explicit Verifier(const Program &Unit)
      : Known(Unit), Rules(Known, Options), Prover({}),
        Problems(Rules, Prover) {}

  bool proves(const Function &Routine) {
    Budget File(10);
    return llvm::all_of(
        decide({&Routine, Routine.Owner}, Problems, Prover, File, 1000000)
            .Outcomes,
        [](const Outcome &Each) {
          return Each.Result == Outcome::Answer::Holds;
        });
  }

  Analysis Known;
  RuleOptions Options;
  Plan Rules;
  Solver Prover;
  Poser Problems;
};

TEST_F(Gauge, OnlyARoutineThatWritesHasAnExitGoal) {
  const Function &Query =
      method(Access::Public, [&](Term This) { Code.read(This, Level); });
  const Function &Command = method(Access::Public, [&](Term This) {
    Code.write(This, Level, Terms.integer(-1));
  });
  Verifier Check(Unit);
  EXPECT_TRUE(Check.Rules.Clauses.at(&Positive).local());
  EXPECT_TRUE(Check.Problems.pose({&Query, &Subject})->Pure);
  const std::unique_ptr<Attempt> Changing =
      Check.Problems.pose({&Command, &Subject});
  const Goal &Last = Changing->Question.Goals.back();
  EXPECT_EQ(Last.Entry, "AS1");
  EXPECT_TRUE(Last.Wanted.Holds->isFalse());
}

TEST_F(Gauge, ARoutineIsInertUnlessItWritesOrPointsToWhatAClauseReads) {
  const Type *Pointer = Unit.pointerTo(Int, /*Writable=*/true);
  const Function &Elsewhere = method(Access::Public, [&](Term This) {
    Code.write(This, Other, Code.read(This, Level));
  });
  const Function &Writes =
      method(Access::Private, [&](Term This) { add(This, Level, 1); });
  const Function &Calls =
      method(Access::Public, [&](Term This) { call(Writes, This); });
  const Function &Points = method(Access::Public, [&](Term This) {
    Code.write(Pointer, Code.allocate(Pointer), Terms.member(This, Level));
  });
  const Verifier Check(Unit);
  const Relevance &Frames = Check.Rules.Frames;
  EXPECT_TRUE(Frames.isInert(Elsewhere));
  EXPECT_TRUE(Frames.sparedBy(Elsewhere).test(Level.Tag));
  for (const Function *Routine : {&Writes, &Calls, &Points}) {
    EXPECT_FALSE(Frames.isInert(*Routine));
    EXPECT_FALSE(Frames.sparedBy(*Routine).test(Level.Tag));
  }
}

TEST_F(Gauge, AFrameKnowsAConstantStep) {
  const Function &Twice = method(Access::Private, [&](Term This) {
    add(This, Level, 2);
    add(This, Level, 3);
  });
  const Function &Often = recursive([&](Term This) { add(This, Level, 1); });
  const Verifier Check(Unit);
  CalleeFrames Frames(Check.Rules);
  EXPECT_EQ(Frames.stepOf(Twice, Level), Integer(5));
  EXPECT_EQ(Frames.stepOf(Often, Level), std::nullopt);
  EXPECT_EQ(Frames.stepOf(Often, Other), Integer(0));
}

TEST_F(Gauge, ARecursiveHelperKeepsOnlyWhatCanBeProved) {
  const Function &Up = recursive([&](Term This) { add(This, Level, 1); });
  const Function &Down = recursive([&](Term This) { add(This, Level, -1); });
  const Function &Raises =
      method(Access::Public, [&](Term This) { call(Up, This); });
  const Function &Lowers = method(Access::Public, [&](Term This) {
    add(This, Level, 5);
    call(Down, This);
  });
  const Function &Borrows = method(Access::Public, [&](Term This) {
    add(This, Level, -5);
    call(Up, This);
    add(This, Level, 5);
  });
  Verifier Check(Unit);
  EXPECT_TRUE(Check.proves(Raises));
  EXPECT_TRUE(Check.proves(Borrows));
  EXPECT_FALSE(Check.proves(Lowers));
}

} // namespace
} // namespace invar
