// How the body of a binder uses its index.

#include "Patterns.h"

namespace invar::solver {

/// Bounds the branching of a match through conditional addresses.
constexpr std::size_t MaxMatches = 8;

Term Patterns::bodyOf(Term Binder) {
  auto [Entry, New] = Bodies.try_emplace(Binder);
  if (New)
    Entry->second = Terms.instantiate(Binder, Variable);
  return Entry->second;
}

Term Patterns::at(Term Body, Term Index) {
  return Terms.substitute(Body, {{Variable, Index}});
}

bool Patterns::varies(Term Node) {
  // Operands are made before the terms that use them.
  if (Node->Id <= Variable->Id)
    return Node == Variable;
  if (auto Found = Varies.find(Node); Found != Varies.end())
    return Found->second;
  bool Result = llvm::any_of(Node->Operands, [&](Term T) { return varies(T); });
  return Varies[Node] = Result;
}

std::vector<Term> Patterns::varyingParts(Term Body) {
  std::vector<Term> Parts;
  walk(Body, [&](Term Node) {
    if (!varies(Node))
      return false;
    Parts.push_back(Node);
    return true;
  });
  return Parts;
}

std::optional<Patterns::Line> Patterns::asLine(Term Node) {
  if (Node->FreeBound || Node->Result != Sort::Int)
    return std::nullopt;
  for (int Slope : {1, -1}) {
    Term Offset = Terms.sub(Node, Terms.mul(Terms.integer(Slope), Variable));
    if (!varies(Offset))
      return Line{Slope, Offset};
  }
  return std::nullopt;
}

Term Patterns::onlySolution(Term A, Term B) {
  if (A->Result == Sort::Int) {
    auto Difference = asLine(Terms.sub(A, B));
    if (!Difference)
      return nullptr;
    return Terms.mul(Terms.integer(-Difference->Slope), Difference->Offset);
  }
  if (!varies(A))
    std::swap(A, B);
  if (!A->is(Op::At) || !isGround(B))
    return nullptr;
  return varies(A->operand(2)) ? onlySolution(A->operand(2), Terms.index(B))
                               : onlySolution(A->operand(0), Terms.parent(B));
}

llvm::SmallVector<Term, 2> Patterns::match(Term Pattern, Term Ground,
                                           Evaluator &Values) {
  llvm::SmallVector<Term, 2> Found;
  for (auto [Part, Given] : llvm::zip(Pattern->Operands, Ground->Operands)) {
    if (Part->Result == Sort::Address)
      matchAddress(Part, Given, Values, Found);
    else if (Part->Result == Sort::Int)
      matchInteger(Part, Given, Found);
  }
  return Found;
}

void Patterns::matchAddress(Term Pattern, Term Ground, Evaluator &Values,
                            llvm::SmallVectorImpl<Term> &Found) {
  if (!varies(Pattern))
    return;
  while (Ground->is(Op::Ite))
    Ground = Ground->operand(Values.isTrue(Ground->operand(0)) ? 1 : 2);
  Term Address = Values.value(Ground);
  if (!Address || !Address->is(Op::At))
    return;

  walk(Pattern, [&](Term Choice) {
    if (Choice->Result != Sort::Address || Found.size() >= MaxMatches)
      return false;
    if (!Choice->is(Op::At))
      return Choice->is(Op::Ite);
    for (unsigned I : {0, 1}) {
      Term Part = Choice->operand(I);
      Term Value = isGround(Part) ? Values.value(Part) : nullptr;
      if (Value && Value != Address->operand(I))
        return false;
    }
    matchInteger(Choice->operand(2), Terms.index(Ground), Found);
    matchAddress(Choice->operand(0), Terms.parent(Ground), Values, Found);
    return false;
  });
}

/// Undoes the pattern's operators. A wrong guess costs only a useless instance.
void Patterns::matchInteger(Term Pattern, Term Ground,
                            llvm::SmallVectorImpl<Term> &Found) {
  if (!varies(Pattern) || Found.size() >= MaxMatches)
    return;
  if (Pattern == Variable) {
    if (!llvm::is_contained(Found, Ground))
      Found.push_back(Ground);
    return;
  }
  if (Pattern->is(Op::Ite)) {
    matchInteger(Pattern->operand(1), Ground, Found);
    matchInteger(Pattern->operand(2), Ground, Found);
    return;
  }
  llvm::SmallVector<Term, 3> Fixed, Moving;
  for (Term Operand : Pattern->Operands)
    (isGround(Operand) ? Fixed : Moving).push_back(Operand);
  if (Moving.size() != 1 || Pattern->is(Op::Apply) || Pattern->isBinder())
    return;
  Term Inner = Moving.front();
  if (Pattern->is(Op::Add))
    return matchInteger(Inner, Terms.sub(Ground, Terms.add(Fixed)), Found);
  if (Inner->Result != Sort::Int)
    return;
  if (Ground->Kind == Pattern->Kind) {
    unsigned Side = Inner == Pattern->operand(0) ? 0 : 1;
    matchInteger(Inner, Ground->operand(Side), Found);
  }
  if (Pattern->is(Op::Mul))
    return matchInteger(Inner, Terms.div(Ground, Fixed.front()), Found);
  if (Pattern->is(Op::Div))
    return matchInteger(Inner, Terms.mul(Ground, Fixed.front()), Found);
  matchInteger(Inner, Ground, Found);
  // The second lap of a ring.
  if (Pattern->is(Op::Mod))
    matchInteger(Inner, Terms.add(Ground, Fixed.front()), Found);
  if (Pattern->is(Op::BitAnd))
    matchInteger(Inner, Terms.plus(Terms.add(Ground, Fixed.front()), 1), Found);
}

} // namespace invar::solver
