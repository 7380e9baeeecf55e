#include "invar/IR/Builder.h"

#include <utility>

namespace invar {

Statements Builder::collect(Emitter Emit) {
  Statements Outer = std::exchange(Current, {});
  if (Emit)
    Emit();
  return std::exchange(Current, std::move(Outer));
}

Term Builder::keep(Term Value, std::string Name) {
  if (Value->isConstant())
    return Value;
  Term Variable = Terms.variable(std::move(Name), Value->Result);
  emit(stmt::Assign{Variable, Value});
  return Variable;
}

Term Builder::read(const Type *Ty, Term Address) {
  return keep(Terms.load(Ty, Address));
}

Term Builder::read(Term Object, const Field &Member) {
  return read(Member.Ty, Terms.member(Object, Member));
}

void Builder::write(const Type *Ty, Term Address, Term Value) {
  emit(stmt::Store{Address, Ty, Value});
}

void Builder::write(Term Object, const Field &Member, Term Value) {
  write(Member.Ty, Terms.member(Object, Member), Value);
}

Term Builder::choose(const Type *Ty, std::string Approximation) {
  Term Variable = Terms.variable("", Ty->sort());
  emit(stmt::Choose{Variable, Ty, std::move(Approximation)});
  return Variable;
}

Term Builder::allocate(const Type *Ty, std::string Name, bool Dynamic) {
  Term Variable = Terms.variable(Name, Sort::Address);
  emit(stmt::Allocate{Variable, Ty, std::move(Name), Dynamic});
  return Variable;
}

void Builder::assume(Term Condition) {
  if (!Condition->isTrue())
    emit(stmt::Assume{Condition});
}

void Builder::require(Hazard Kind, Term Condition, std::string Text) {
  if (!Condition->isTrue())
    emit(stmt::Require{Kind, Condition, std::move(Text)});
}

void Builder::branch(Term Condition, Emitter Then, Emitter Else) {
  Location Start = Where;
  stmt::If Choice{Condition, collect(Then), collect(Else)};
  Current.push_back({std::move(Choice), std::move(Start)});
}

Region Builder::object(Term Address, const Type *Ty) {
  return {Address, Terms.integer(1), Ty};
}

} // namespace invar
