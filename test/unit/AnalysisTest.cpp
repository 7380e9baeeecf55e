// Slices, frames and the call graph, on programs built by hand.

#include "GaugeFixture.h"

#include "invar/Analysis/Analysis.h"

namespace invar {
namespace {

TEST_F(Gauge, APublicGetterTakesAClauseOutOfPrivateSlices) {
  Function &Helper = method(Access::Private, [](Term) {});
  EXPECT_TRUE(Exports(Unit).inSlice(Positive, Helper));
  Function &Getter = method(Access::Public, [](Term) {});
  Getter.GetterOf = &Level;
  EXPECT_FALSE(Exports(Unit).inSlice(Positive, Helper));
  EXPECT_TRUE(Exports(Unit).inSlice(Positive, Getter));
}

TEST_F(Gauge, MutualFriendsSeeTheSame) {
  Class &Peer = Unit.addClass("Peer");
  auto Private = [&](const Class &C) {
    return Visibility::of(C, Access::Private, Unit);
  };
  Subject.Friends = {"Peer"};
  EXPECT_TRUE(Private(Peer).within(Private(Subject)));
  EXPECT_FALSE(Private(Subject).within(Private(Peer)));
  Peer.Friends = {"Gauge"};
  EXPECT_TRUE(Private(Subject).within(Private(Peer)));
}

TEST_F(Gauge, AFrameIncludesCalleesButNotLocals) {
  Function &Inner = method(Access::Private, [&](Term This) {
    Code.write(This, Level, Terms.integer(1));
    Code.write(Code.allocate(Subject.Ty), Other, Terms.integer(1));
  });
  Function &Outer = method(Access::Public, [&](Term This) {
    Code.emit(stmt::Call{.Callee = &Inner, .Target = This});
  });
  Analysis Known(Unit);
  EXPECT_TRUE(Known.Effects.of(Outer).Writes.mayChange(Level));
  EXPECT_FALSE(Known.Effects.of(Outer).Writes.mayChange(Other));
  EXPECT_FALSE(Known.Calls.contact(Outer, Subject)->Anywhere);
}

TEST_F(Gauge, ACallOutIsFoundThroughRecursion) {
  Function &First = method(Access::Public, [](Term) {});
  Function &Second = method(Access::Private, [&](Term This) {
    Code.emit(stmt::Call{.Callee = &First, .Target = This});
    Code.emit(stmt::Call{.How = stmt::Dispatch::Indirect, .Spelling = "hook"});
  });
  First.Body = Code.collect(
      [&] { Code.emit(stmt::Call{.Callee = &Second, .Target = First.This}); });
  Analysis Known(Unit);
  ASSERT_TRUE(Known.Effects.of(First).callsOut());
  EXPECT_EQ(Known.Calls.wayOut(First).back().Text,
            "'hook' can be any function");
}

} // namespace
} // namespace invar
