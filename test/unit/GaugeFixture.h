// Builds the methods of a small annotated class by hand.

#ifndef INVAR_TEST_UNIT_GAUGEFIXTURE_H
#define INVAR_TEST_UNIT_GAUGEFIXTURE_H

#include "invar/IR/Builder.h"

#include <gtest/gtest.h>

namespace invar {

/// A class whose invariant is 'level >= 0'.
class Gauge : public testing::Test {
protected:
  Gauge() {
    Level.Declared = Other.Declared = Access::Private;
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

  /// A call of a method on an object.
  void call(const Function &Callee, Term Target) {
    Code.emit(stmt::Call{.Callee = &Callee, .Target = Target});
  }
  void add(Term Object, const Field &Member, std::int64_t Step) {
    Code.write(Object, Member, Terms.plus(Code.read(Object, Member), Step));
  }
  /// A private method that runs Body, and then may call itself.
  Function &recursive(llvm::function_ref<void(Term This)> Body) {
    Function &Added = method(Access::Private, [](Term) {});
    Added.Body = Code.collect([&] {
      Body(Added.This);
      Code.branch(Code.choose(Unit.boolType()),
                  [&] { call(Added, Added.This); });
    });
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

} // namespace invar

#endif
