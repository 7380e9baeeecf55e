// Boolean terms, choices and comparisons.

#include "invar/IR/TermPool.h"

#include "llvm/ADT/STLExtras.h"

namespace invar {
namespace {

bool older(Term A, Term B) { return A->Id < B->Id; }

bool choosesConstants(Term A) {
  return A->is(Op::Ite) && A->operand(1)->isConstant() &&
         A->operand(2)->isConstant();
}

} // namespace

llvm::ArrayRef<Term> conjuncts(const Term &A) {
  return A->is(Op::And) ? llvm::ArrayRef<Term>(A->Operands) : A;
}

Term TermPool::boolean(bool Value) {
  return make(Op::Constant, Sort::Bool, {}, Integer(Value ? 1 : 0));
}

Term TermPool::negation(Term A) {
  if (A->isConstant())
    return boolean(A->isFalse());
  return A->is(Op::Not) ? A->operand(0) : make(Op::Not, Sort::Bool, {A});
}

Term TermPool::junction(Op Kind, llvm::ArrayRef<Term> Operands) {
  bool Neutral = Kind == Op::And;
  llvm::SmallVector<Term> Flat;
  for (Term A : Operands) {
    if (A->isConstant() && A->isTrue() != Neutral)
      return A;
    if (A->is(Kind))
      llvm::append_range(Flat, A->Operands);
    else if (!A->isConstant())
      Flat.push_back(A);
  }
  llvm::sort(Flat, older);
  Flat.erase(llvm::unique(Flat), Flat.end());
  auto Listed = [&](Term A) { return llvm::binary_search(Flat, A, older); };
  for (Term A : Flat) {
    if (!A->is(Op::Not))
      continue;
    Term Opposite = A->operand(0);
    if (Opposite->is(Kind) ? llvm::all_of(Opposite->Operands, Listed)
                           : Listed(Opposite))
      return boolean(!Neutral);
  }
  if (Flat.empty())
    return boolean(Neutral);
  return Flat.size() == 1 ? Flat.front() : make(Kind, Sort::Bool, Flat);
}

Term TermPool::all(llvm::ArrayRef<Term> Operands) {
  return junction(Op::And, Operands);
}

Term TermPool::any(llvm::ArrayRef<Term> Operands) {
  if (Operands.size() != 2)
    return junction(Op::Or, Operands);
  // Paths that join share their beginning: (p && c) || (p && !c) is p.
  llvm::ArrayRef<Term> A = conjuncts(Operands[0]), B = conjuncts(Operands[1]);
  llvm::SmallVector<Term> Common, OnlyA, OnlyB;
  std::ranges::set_intersection(A, B, std::back_inserter(Common), older);
  if (Common.empty())
    return junction(Op::Or, Operands);
  std::ranges::set_difference(A, B, std::back_inserter(OnlyA), older);
  std::ranges::set_difference(B, A, std::back_inserter(OnlyB), older);
  Common.push_back(junction(Op::Or, {all(OnlyA), all(OnlyB)}));
  return all(Common);
}

Term TermPool::ite(Term Condition, Term Then, Term Else) {
  if (Condition->isConstant())
    return Condition->isTrue() ? Then : Else;
  if (Condition->is(Op::Not))
    return ite(Condition->operand(0), Else, Then);
  if (Then->is(Op::Ite) && Then->operand(0) == Condition)
    Then = Then->operand(1);
  if (Else->is(Op::Ite) && Else->operand(0) == Condition)
    Else = Else->operand(2);
  if (Then == Else)
    return Then;
  if (Then->isBool()) {
    if (Then->isTrue() || Then == Condition)
      return either(Condition, Else);
    if (Then->isFalse())
      return both(negation(Condition), Else);
    if (Else->isFalse() || Else == Condition)
      return both(Condition, Then);
    if (Else->isTrue())
      return implies(Condition, Then);
  }
  // Keeps visible what a pointer points into, whichever way it went.
  if (Then->is(Op::At) && Else->is(Op::At) &&
      Then->operand(0) == Else->operand(0) &&
      Then->operand(1) == Else->operand(1))
    return at(Then->operand(0), Then->operand(1),
              ite(Condition, Then->operand(2), Else->operand(2)));
  return make(Op::Ite, Then->Result, {Condition, Then, Else});
}

Term TermPool::equal(Term A, Term B) {
  if (A == B)
    return boolean(true);
  if (A->isConstant() || (!B->isConstant() && older(B, A)))
    std::swap(A, B);
  if (A->isConstant() && (A->isBool() || A->Result == Sort::Int))
    return boolean(false);
  if (B->isConstant() && B->isBool())
    return B->isTrue() ? A : negation(A);
  if (B->isConstant() && choosesConstants(A))
    return ite(A->operand(0), equal(A->operand(1), B), equal(A->operand(2), B));
  if (A->Result == Sort::Int &&
      !sub(A, B)->Values.contains({Integer(0), Integer(0)}))
    return boolean(false);
  if (A->is(Op::At) && B->is(Op::At)) {
    Term Tags = equal(A->operand(1), B->operand(1));
    if (Tags->isFalse())
      return Tags;
    return all({Tags, equal(A->operand(0), B->operand(0)),
                equal(A->operand(2), B->operand(2))});
  }
  auto IsObject = [](Term T) { return T->is(Op::At) || T->is(Op::Apply); };
  if ((A->is(Op::Top) && IsObject(B)) || (B->is(Op::Top) && IsObject(A)))
    return boolean(false);
  return make(Op::Equal, Sort::Bool, {A, B});
}

Term TermPool::less(Term A, Term B) {
  // Only a sum can have a part in common with the other side.
  if (!A->is(Op::Add) && !B->is(Op::Add) && A != B) {
    if (A->Values.High && B->Values.Low && *A->Values.High < *B->Values.Low)
      return boolean(true);
    if (A->Values.Low && B->Values.High && *A->Values.Low >= *B->Values.High)
      return boolean(false);
    return make(Op::Less, Sort::Bool, {A, B});
  }
  const Range &Difference = sub(A, B)->Values;
  if (Difference.High && *Difference.High < 0)
    return boolean(true);
  if (Difference.Low && *Difference.Low >= 0)
    return boolean(false);
  return make(Op::Less, Sort::Bool, {A, B});
}

Term TermPool::between(Term Low, Term A, Term High) {
  return both(lessEqual(Low, A), less(A, High));
}

Term TermPool::inRange(Term A, const Range &Values) {
  Term Always = boolean(true);
  return both(Values.Low ? lessEqual(integer(*Values.Low), A) : Always,
              Values.High ? lessEqual(A, integer(*Values.High)) : Always);
}

} // namespace invar
