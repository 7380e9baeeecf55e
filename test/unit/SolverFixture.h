// Builds problems by hand for the solver's tests.

#ifndef INVAR_TEST_UNIT_SOLVERFIXTURE_H
#define INVAR_TEST_UNIT_SOLVERFIXTURE_H

#include "invar/Solver/Solver.h"

#include <gtest/gtest.h>

namespace invar {

class SolverFixture : public testing::Test {
protected:
  using Body = llvm::function_ref<Term(Term)>;
  static constexpr auto Holds = Outcome::Answer::Holds;
  static constexpr auto Fails = Outcome::Answer::Fails;
  static constexpr auto Unknown = Outcome::Answer::Unknown;

  SolverFixture() { Task.Unit = &Unit; }

  Term num(std::int64_t Value) { return T.integer(Value); }
  Term input(std::string Name, const Type *Ty) {
    Term Value = T.apply(declare(Name, Ty, Symbol::Role::Value));
    Task.Names.push_back({std::move(Name), {Value, Ty}, false, true});
    return Value;
  }
  Term object(std::string Name, const Class &Kind) {
    Term Address = input(std::move(Name), Unit.pointerTo(Kind.Ty, true));
    Task.Names.back().Object = true;
    Task.Names.back().Value.Ty = Kind.Ty;
    assume(T.differ(Address, T.null()));
    return Address;
  }
  const Symbol *memory(const Type *Ty) {
    return declare("memory", Ty, Symbol::Role::Memory);
  }
  Term approximate(std::string Why) {
    return T.apply(T.declare({.Name = "havoc", .Approximation = Why}));
  }

  Term forall(Term Low, Term High, Body Each) {
    Term I = T.fresh("i", Sort::Int);
    return T.forall(I, Low, High, Each(I));
  }
  Term exists(Term Low, Term High, Body Each) {
    Term I = T.fresh("i", Sort::Int);
    return T.exists(I, Low, High, Each(I));
  }
  Term sum(Term High, Body Each) {
    Term I = T.fresh("i", Sort::Int);
    return T.sum(I, num(0), High, Each(I));
  }

  void assume(Term Fact, std::string Text = "") {
    Task.Facts.push_back({Fact, Text.empty() ? "" : "BS1", Text});
  }
  Claim claim(Term Condition) {
    return {T.boolean(true), Condition, Task.Facts.size()};
  }
  Goal &goal(Term Condition) {
    Task.Goals = {Goal{claim(Condition)}};
    return Task.Goals.back();
  }
  Outcome solve() { return Prover->solve(Task).at(0); }
  Outcome::Answer decide(Term Condition) {
    goal(Condition);
    return solve().Result;
  }
  std::vector<std::string> notes() {
    std::vector<std::string> Texts;
    for (const Note &Said : solve().Notes)
      Texts.push_back(Said.Text);
    return Texts;
  }

  Program Unit;
  Problem Task;
  TermPool &T = Task.Terms;
  const Type *Int = Unit.integerType(32, true);
  const Type *Unsigned = Unit.integerType(32, false);
  const Type *Size = Unit.integerType(64, false);
  std::optional<Solver> Prover{SolverOptions{}};

private:
  const Symbol *declare(std::string Name, const Type *Ty, Symbol::Role Kind) {
    Range Values = Ty->sort() == Sort::Int ? Ty->range() : Range{};
    return T.declare({std::move(Name),
                      Ty->sort(),
                      Kind,
                      Values,
                      Ty,
                      "",
                      {},
                      /*Initial=*/true});
  }
};

} // namespace invar

#endif
