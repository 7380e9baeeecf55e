// Slices, frames and the call graph, on programs built by hand.

#include "invar/Analysis/Analysis.h"
#include "invar/IR/Builder.h"

#include <gtest/gtest.h>

namespace invar {
namespace {

/// A class whose invariant is 'level >= 0'.
class Gauge : public testing::Test {
protected:
  Gauge() {
    Level.Declared = Access::Private;
    Positive.Self = Terms.variable("this", Sort::Address);
    Positive.Condition.Value = Terms.lessEqual(
        Terms.integer(0), Terms.load(Int, Terms.member(Positive.Self, Level)));
    Positive.NamedFields = {&Level};
  }

  Function &method(Access Declared, llvm::function_ref<void(Term This)> Body) {
    Function &Added = Unit.addFunction();
    Added.Kind = FunctionKind::Method;
    Added.Owner = &Subject;
    Added.Declared = Declared;
    Added.Result.Ty = Unit.voidType();
    Added.This = Terms.variable("this", Sort::Address);
    Added.Body = Code.collect([&] { Body(Added.This); });
    return Added;
  }

  Program Unit;
  TermPool &Terms = Unit.Terms;
  Builder Code{Unit};
  const Type *Int = Unit.integerType(32, true);
  Class &Subject = Unit.addClass("Gauge");
  Field &Level = Unit.addField(&Subject, "level", Int);
  Field &Other = Unit.addField(&Subject, "other", Int);
  Clause &Positive = Unit.addClause(Subject);
};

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
