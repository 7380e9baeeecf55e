// The machine, its trials and the widening of its journal, with no rule.

#include "GaugeFixture.h"

#include "invar/Exec/ClauseReader.h"
#include "invar/Exec/Widen.h"

#include <random>

namespace invar {
namespace {

struct NothingKnown final : Strategy {
  std::optional<Summary> summarise(Machine &, CallSite &) override {
    return Summary{.Inexact = Approximation{"nothing is known"}};
  }
};

/// A machine in a routine of Gauge, on an unknown object.
struct Running {
  Running(const Program &Unit, const Function &Routine)
      : Known(Unit), Shared(Known, Options, Out, Choices), M(Shared),
        This(M.unknown({.Result = Sort::Address}, {.NonNull = true})) {
    M.Now.Memory = Shared.Memory.after(
        nullptr, HeapNode::Havoc{{}, Shared.Memory.epoch({})});
    M.Now.Variables[Routine.This] = This;
    M.Stack.push_back({&Routine, This});
  }
  Term read(const Field &Member, const State &In) {
    return Shared.Memory.read(In.Memory, Member.Ty,
                              Out.Terms.member(This, Member));
  }

  Analysis Known;
  RuleOptions Options;
  Problem Out;
  NothingKnown Choices;
  Context Shared;
  Machine M;
  Term This;
};

TEST_F(Gauge, ATrialLeavesItsParentAsItWas) {
  const Function &Set =
      method(Access::Public, [&](Term This) { add(This, Level, 1); });
  Running Run(Unit, Set);
  Term Before = Run.read(Level, Run.M.Now);
  const std::unique_ptr<Machine> Trial = Run.M.trial();
  Trial->run(*Set.Body);
  EXPECT_EQ(Run.read(Level, Trial->Now), Run.Out.Terms.plus(Before, 1));
  EXPECT_EQ(Trial->Log.Stores.size(), 1U);
  EXPECT_EQ(Run.read(Level, Run.M.Now), Before);
  EXPECT_TRUE(Run.M.Log.Stores.empty());
  EXPECT_FALSE(Run.M.Log.Wrote);
}

TEST_F(Gauge, ADefaultSummaryMayDoAnything) {
  const Function &Idle = method(Access::Private, [](Term) {});
  const Function &Caller =
      method(Access::Public, [&](Term This) { call(Idle, This); });
  Running Run(Unit, Caller);
  const Heap Baseline = Run.M.Now.Baseline;
  Run.M.run(*Caller.Body);
  EXPECT_TRUE(isUnmodelled(Run.read(Level, Run.M.Now)));
  EXPECT_NE(Run.M.Now.Baseline, Baseline);
  EXPECT_EQ(Run.M.Departures.size(), 1U);
}

TEST_F(Gauge, AConditionWithAnEffectHasNoModel) {
  const Function &Set =
      method(Access::Public, [&](Term This) { add(This, Level, 1); });
  Running Run(Unit, Set);
  const Heap Before = Run.M.Now.Memory;
  const Evaluation Done =
      ClauseReader(Run.M).read(Predicate{*Set.Body, Positive.Condition.Value},
                               Before, Run.M.Now.Variables);
  EXPECT_TRUE(Done.Failure);
  EXPECT_TRUE(isUnmodelled(Done.Holds));
  EXPECT_EQ(Run.M.Now.Memory, Before);
}

TEST_F(Gauge, ALoopForgetsOnlyWhatItWrites) {
  const Function &Spin = method(Access::Public, [&](Term This) {
    const Label Out = Unit.newLabel();
    Code.emit(stmt::Block{Out, Code.collect([&] {
                            Code.emit(stmt::Loop{Code.collect([&] {
                              Code.branch(Code.choose(Unit.boolType()),
                                          [&] { Code.emit(stmt::Jump{Out}); });
                              add(This, Other, 2);
                            })});
                          })});
  });
  Running Run(Unit, Spin);
  Term Before = Run.read(Level, Run.M.Now);
  Run.M.run(*Spin.Body);
  EXPECT_EQ(Run.read(Level, Run.M.Now), Before);
  EXPECT_TRUE(isUnmodelled(Run.read(Other, Run.M.Now)));
  EXPECT_TRUE(Run.M.Log.AbstractsLoops);
}

/// Whichever index a random path has, the widened write covers it.
TEST_F(Gauge, WideningCoversEveryValueOfWhatVaries) {
  const Field &Rows =
      Unit.addField(&Subject, "rows", Unit.arrayOf(Unit.arrayOf(Int, 4), 4));
  Running Run(Unit, method(Access::Public, [](Term) {}));
  TermPool &Pool = Run.Out.Terms;
  const Moment Start = Run.Shared.Addresses.now();
  Term Round = Run.M.unknown({.Name = "round"});
  auto Varies = [&](Term Value) {
    return Run.Shared.Addresses.newer(Value, Start);
  };
  std::mt19937 Random(1);
  auto Index = [&] {
    return Random() % 2 ? Round
                        : Pool.integer(static_cast<std::int64_t>(Random() % 4));
  };
  auto Cell = [&] {
    Term Row = Pool.element(Pool.member(Run.This, Rows), Index());
    return Random() % 4 ? Pool.element(Row, Index())
                        : Pool.member(Run.This, Other);
  };
  for (unsigned Try = 0; Try < 200; ++Try) {
    Term First = Cell();
    Term Address = Pool.ite(Pool.less(Round, Pool.integer(2)), First, Cell());
    const std::vector<Damage> Frame =
        Widener(Pool, Start.Roots, Varies)
            .widen({Area{{Address, Pool.integer(1), Int}}});
    auto Covers = [&](Term Written) {
      return llvm::any_of(Frame, [&](const Damage &Write) {
        return Write.Within &&
               Run.Shared.Memory.inside(Written, Int, *Write.Within)->isTrue();
      });
    };
    for (const std::int64_t Value : {0, 1, 2, 3})
      EXPECT_TRUE(
          Covers(Pool.substitute(Address, {{Round, Pool.integer(Value)}})));
    EXPECT_FALSE(Covers(Pool.member(Run.This, Level)));
  }
}

} // namespace
} // namespace invar
