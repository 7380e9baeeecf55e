// validate() rejects each kind of malformed IR, and accepts its sound twin.

#include "invar/IR/Builder.h"
#include "invar/IR/Validate.h"

#include <gtest/gtest.h>

namespace invar {
namespace {

class Validate : public testing::Test {
protected:
  Function &declare(std::string Name, const Type *Result) {
    Function &Added = Unit.addFunction();
    Added.Name = std::move(Name);
    Added.Parameters = {{"n", Terms.variable("n", Sort::Int), Int}};
    Added.Result = {Result == Int ? Terms.variable("r", Sort::Int) : nullptr,
                    Result};
    return Added;
  }

  /// The complaint about a function with this body; empty if there is none.
  std::string faultOf(Builder::Emitter Body) {
    Subject.Body = Code.collect(Body);
    return llvm::toString(validate(Unit));
  }
  void accepts(Builder::Emitter Body) { EXPECT_EQ(faultOf(Body), ""); }
  void rejects(llvm::StringRef Why, Builder::Emitter Body) {
    const std::string Fault = faultOf(Body);
    EXPECT_TRUE(llvm::StringRef(Fault).contains(Why))
        << Why.str() << ", not: " << Fault;
  }

  void setX() { Code.emit(stmt::Assign{X, N}); }
  void useX() { Code.keep(X); }
  Statements setsX() {
    return Code.collect([&] { setX(); });
  }
  Statements usesX() {
    return Code.collect([&] { useX(); });
  }

  Program Unit;
  TermPool &Terms = Unit.Terms;
  Builder Code{Unit};
  const Type *Int = Unit.integerType(32, true);
  Function &Subject = declare("subject", Unit.voidType());
  Term N = Subject.Parameters[0].Variable;
  Term X = Terms.variable("x", Sort::Int);
  Term Test = Terms.less(N, Terms.integer(0));
};

constexpr const char *Unset = "may be used before it is set";

TEST_F(Validate, NamesTheFunctionAndThePlace) {
  Code.Where = {std::make_shared<std::string>("a.cpp"), 7};
  EXPECT_EQ(faultOf([&] { Code.emit(stmt::Jump{3}); }),
            "internal error: the IR of 'subject' is malformed: a jump has no "
            "enclosing block (a.cpp:7)");
}

TEST_F(Validate, Sorts) {
  accepts([&] { Code.write(Int, Code.allocate(Int), N); });
  rejects("wrong sort", [&] { Code.write(Int, Code.allocate(Int), Test); });
  rejects("wrong sort", [&] { Code.write(Int, N, N); });
  rejects("wrong sort", [&] { Code.branch(N, [] {}); });
  rejects("operands", [&] { Code.keep(Terms.load(Int, N)); });
  rejects("operands", [&] { Code.keep(Terms.ite(Test, N, Terms.null())); });
  rejects("another sort", [&] { Code.emit(stmt::Assign{X, Test}); });
  rejects("scalar", [&] { Code.choose(Unit.arrayOf(Int, 2)); });
  rejects("missing", [&] { Code.emit(stmt::Assume{}); });
  rejects("no type", [&] { Code.emit(stmt::Havoc{{Terms.null()}}); });
}

TEST_F(Validate, OnlyTemporariesAreAssigned) {
  rejects("parameter", [&] { Code.emit(stmt::Assign{N, N}); });
  rejects("no variable", [&] { Code.emit(stmt::Assign{Terms.plus(N, 1), N}); });
}

TEST_F(Validate, BothBranchesSetAVariableOrLeave) {
  auto After = [&](Statements Else) {
    Code.emit(stmt::If{Test, setsX(), std::move(Else)});
    useX();
  };
  rejects(Unset, [&] { After({}); });
  accepts([&] { After(setsX()); });
  accepts([&] { After({{stmt::Stop{}}}); });
}

TEST_F(Validate, AJumpMaySkipAnAssignment) {
  auto UseAfter = [&](bool SetFirst) {
    auto Body = [&] {
      if (SetFirst)
        setX();
      Code.branch(Test, [&] { Code.emit(stmt::Jump{1}); });
      setX();
    };
    Code.emit(stmt::Block{1, Code.collect(Body)});
    useX();
  };
  rejects(Unset, [&] { UseAfter(false); });
  accepts([&] { UseAfter(true); });
}

TEST_F(Validate, AThrowMaySkipAnAssignment) {
  const Statements Risky{{stmt::MayThrow{}}, {stmt::Assign{X, N}}};
  rejects(Unset, [&] { Code.emit(stmt::Cleanup{Risky, usesX()}); });
  accepts([&] { Code.emit(stmt::Cleanup{setsX(), usesX()}); });
  rejects(Unset, [&] { Code.emit(stmt::Try{Risky, {{nullptr, usesX()}}}); });
  accepts([&] {
    Code.emit(stmt::Try{Risky, {{nullptr, setsX()}}});
    useX();
  });
}

TEST_F(Validate, NoVariableCarriesAValueRoundALoop) {
  auto Repeat = [&](Term Value) {
    setX();
    Code.emit(stmt::Loop{{{stmt::Assign{X, Value}}}});
  };
  rejects("one round", [&] { Repeat(Terms.plus(X, 1)); });
  accepts([&] { Repeat(Terms.plus(N, 1)); });
}

TEST_F(Validate, JumpsHaveAnEnclosingBlock) {
  accepts([&] { Code.emit(stmt::Block{1, {{stmt::Jump{1}}}}); });
  rejects("enclosing", [&] {
    Code.emit(stmt::Block{1, {}});
    Code.emit(stmt::Jump{1});
  });
  accepts([&] { Code.emit(stmt::Jump{1 | NamedInSource}); });
  rejects("around it", [&] { Code.emit(stmt::Block{1, {{stmt::Block{1}}}}); });
}

TEST_F(Validate, CallsFitTheirCallee) {
  Function &Callee = declare("callee", Int);
  const stmt::Call Good{
      .Callee = &Callee, .Arguments = {{N, Int}}, .Result = {X, Int}};
  auto With = [&](auto stmt::Call::*Member, auto Value) {
    stmt::Call Changed = Good;
    Changed.*Member = Value;
    Code.emit(Changed);
  };
  using Arguments = std::vector<Argument>;
  const Argument Truth{Terms.variable("", Sort::Bool), Unit.boolType()};
  accepts([&] { Code.emit(Good); });
  rejects("too few", [&] { With(&stmt::Call::Arguments, Arguments{}); });
  rejects("argument of the wrong",
          [&] { With(&stmt::Call::Arguments, Arguments{Truth}); });
  rejects("result of the wrong", [&] { With(&stmt::Call::Result, Truth); });
  rejects("must have a callee", [&] { With(&stmt::Call::Callee, nullptr); });
  rejects("not virtual",
          [&] { With(&stmt::Call::How, stmt::Dispatch::Virtual); });
  Callee.This = Terms.variable("this", Sort::Address);
  rejects("no object", [&] { Code.emit(Good); });
}

TEST_F(Validate, ContractsAndClausesSeeOnlyTheirInputs) {
  Function &Query = declare("query", Int);
  const Predicate OfResult{{},
                           Terms.less(Query.Result.Value, Terms.integer(0))};
  Query.Post = {OfResult};
  accepts([] {});
  Query.Pre = {OfResult};
  rejects(Unset, [] {});
  Query.Pre = {};

  Clause &Stated = Unit.addClause(Unit.addClass("C"));
  Stated.Self = Terms.variable("this", Sort::Address);
  Stated.Condition.Value = Terms.equal(Stated.Self, Terms.null());
  accepts([] {});
  Stated.Condition.Value = Test;
  rejects(Unset, [] {});
}

} // namespace
} // namespace invar
