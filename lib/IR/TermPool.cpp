// Sharing, substitution, addresses and binders.

#include "invar/IR/TermPool.h"
#include "Intervals.h"
#include "invar/IR/Type.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"

#include <functional>
#include <stdexcept>

namespace invar {
namespace {

std::size_t hashOf(const TermNode &Node) {
  // An Integer's own hash depends on how it is stored.
  auto Residue = static_cast<std::int64_t>(Node.Value % 2147483647);
  // llvm::hash_combine is a tenth of the time that it takes to pose a problem.
  constexpr std::size_t Prime = 0x9E3779B97F4A7C15;
  std::size_t Hash = static_cast<std::size_t>(Node.Kind) + Prime * Residue;
  auto Mix = [&](const void *Part) {
    Hash = (Hash ^ (Hash >> 29) ^ std::hash<const void *>()(Part)) * Prime;
  };
  Mix(Node.Sym);
  Mix(Node.Ty);
  for (Term Operand : Node.Operands)
    Mix(Operand);
  return Hash;
}

bool same(const TermNode &A, const TermNode &B) {
  return A.Kind == B.Kind && A.Result == B.Result && A.Sym == B.Sym &&
         A.Ty == B.Ty && A.Operands == B.Operands && A.Value == B.Value;
}

unsigned numberOf(const TermNode &Node) {
  return static_cast<std::int64_t>(Node.Value);
}

/// Rebuilds the part of a term that Affected picks, from the leaves up.
Term rewrite(TermPool &Terms, Term Root, Substitution &Done,
             llvm::function_ref<bool(Term)> Affected) {
  if (auto Found = Done.find(Root); Found != Done.end())
    return Found->second;
  if (Root->Operands.empty() || !Affected(Root))
    return Root;
  llvm::SmallVector<Term> Operands;
  for (Term Operand : Root->Operands)
    Operands.push_back(rewrite(Terms, Operand, Done, Affected));
  Term Result =
      Operands == Root->Operands ? Root : Terms.rebuild(Root, Operands);
  return Done[Root] = Result;
}

} // namespace

Term TermPool::intern(TermNode Node) {
  std::size_t Hash = hashOf(Node);
  auto [Begin, End] = Unique.equal_range(Hash);
  for (auto It = Begin; It != End; ++It)
    if (same(*It->second, Node))
      return It->second;

  Node.Id = Nodes.size();
  Node.Values = rangeOf(Node);
  for (auto [Position, Operand] : llvm::enumerate(Node.Operands)) {
    std::uint32_t Free = Operand->FreeBound;
    if (Node.isBinder() && Position == 2)
      Free &= ~(1U << numberOf(Node));
    Node.FreeBound |= Free;
    Node.Height = std::max(Node.Height, Operand->Height);
  }
  if (Node.is(Op::Bound))
    Node.FreeBound = 1U << numberOf(Node);
  if (Node.isBinder())
    Node.Height = std::max(Node.Height, numberOf(Node));
  Term Result = &Nodes.emplace_back(std::move(Node));
  Unique.emplace(Hash, Result);
  return Result;
}

Term TermPool::make(Op Kind, Sort Result, llvm::ArrayRef<Term> Operands,
                    const Integer &Value) {
  return intern({Kind, Result, llvm::SmallVector<Term, 3>(Operands), Value});
}

const Symbol *TermPool::declare(Symbol Sym) {
  return &Symbols.emplace_back(std::move(Sym));
}

Term TermPool::apply(const Symbol *Sym, llvm::ArrayRef<Term> Arguments) {
  return intern({Op::Apply, Sym->Result, llvm::SmallVector<Term, 3>(Arguments),
                 Integer(0), Sym});
}

Term TermPool::fresh(std::string Name, Sort Result, Range Values) {
  return apply(declare(
      {std::move(Name), Result, Symbol::Role::Value, std::move(Values)}));
}

Term TermPool::variable(std::string Name, Sort Result) {
  return apply(declare({std::move(Name), Result, Symbol::Role::Variable}));
}

Term TermPool::load(const Type *Ty, Term Address) {
  return intern({Op::Load, Ty->sort(), {Address}, Integer(0), nullptr, Ty});
}

Term TermPool::top() { return make(Op::Top, Sort::Address, {}); }

Term TermPool::at(Term Parent, Term Tag, Term Index) {
  if (Parent->is(Op::Parent) && Tag->is(Op::Tag) && Index->is(Op::Index) &&
      Parent->operand(0) == Tag->operand(0) &&
      Parent->operand(0) == Index->operand(0))
    return Parent->operand(0);
  return make(Op::At, Sort::Address, {Parent, Tag, Index});
}

Term TermPool::part(Op Kind, Term Address) {
  if (Address->is(Op::At))
    return Address->operand(Kind == Op::Parent ? 0 : Kind == Op::Tag ? 1 : 2);
  // Only along a chain, so that shared choices are not multiplied out.
  if (Address->is(Op::Ite) &&
      (Address->operand(1)->is(Op::At) || Address->operand(2)->is(Op::At)))
    return ite(Address->operand(0), part(Kind, Address->operand(1)),
               part(Kind, Address->operand(2)));
  return make(Kind, Kind == Op::Parent ? Sort::Address : Sort::Int, {Address});
}

Term TermPool::member(Term Object, const Field &Member) {
  return at(Object, integer(Member.Tag), integer(0));
}

Term TermPool::element(Term Array, Term Index) {
  return at(Array, integer(ElementTag), Index);
}

Term TermPool::advance(Term Address, Term Count) {
  if (Count == integer(0))
    return Address;
  if (Address->is(Op::Ite) &&
      (Address->operand(1)->is(Op::At) || Address->operand(2)->is(Op::At)))
    return ite(Address->operand(0), advance(Address->operand(1), Count),
               advance(Address->operand(2), Count));
  return at(parent(Address), tag(Address), add(index(Address), Count));
}

Term TermPool::binder(Op Kind, const Integer &Number,
                      llvm::ArrayRef<Term> Operands) {
  Term Low = Operands[0], High = Operands[1], Body = Operands[2];
  Term Empty = lessEqual(High, Low);
  bool Varies =
      (Body->FreeBound >> static_cast<std::int64_t>(Number) & 1U) != 0;
  if (Empty->isTrue())
    return Kind == Op::First ? High : integer(0);
  if (Varies)
    return make(Kind, Sort::Int, Operands, Number);
  if (Kind == Op::First)
    return ite(both(negation(Empty), Body), Low, High);
  return ite(Empty, integer(0), mul(sub(High, Low), Body));
}

Term TermPool::bind(Op Kind, Term Variable, Term Low, Term High, Term Body) {
  // Numbering from the inside makes equal binders the same term, and keeps the
  // variable clear of the binders that mention it. Only those count, so the
  // number is the depth of nesting in the source.
  unsigned Deepest = 0;
  walk(Body, [&](Term T) {
    if (T->Height <= Deepest || T->Id < Variable->Id)
      return false;
    if (T->isBinder() && mentions(T, Variable))
      Deepest = std::max(Deepest, numberOf(*T));
    return true;
  });
  if (Deepest >= 31)
    throw std::length_error("quantifiers are nested more than 31 deep");
  Integer Number(Deepest + 1);
  Term Closed =
      substitute(Body, {{Variable, make(Op::Bound, Sort::Int, {}, Number)}});
  return binder(Kind, Number, {Low, High, Closed});
}

Term TermPool::first(Term Variable, Term Low, Term High, Term Body) {
  return bind(Op::First, Variable, Low, High, Body);
}

Term TermPool::sum(Term Variable, Term Low, Term High, Term Body) {
  return bind(Op::Sum, Variable, Low, High, Body);
}

Term TermPool::exists(Term Variable, Term Low, Term High, Term Body) {
  return less(first(Variable, Low, High, Body), High);
}

Term TermPool::forall(Term Variable, Term Low, Term High, Term Body) {
  return negation(exists(Variable, Low, High, negation(Body)));
}

Term TermPool::instantiate(Term Binder, Term Index) {
  unsigned Number = numberOf(*Binder);
  Substitution Done{{make(Op::Bound, Sort::Int, {}, Binder->Value), Index}};
  // An inner binder of the same number hides the variable from its body only.
  auto Hidden = [&](Term T) { return T->isBinder() && numberOf(*T) == Number; };
  auto Free = [&](Term T) { return (T->FreeBound >> Number & 1U) != 0; };
  std::function<Term(Term)> Open = [&](Term T) -> Term {
    if (auto Found = Done.find(T); Found != Done.end())
      return Found->second;
    if (!Free(T))
      return T;
    llvm::SmallVector<Term> Operands;
    for (auto [Position, Operand] : llvm::enumerate(T->Operands))
      Operands.push_back(Hidden(T) && Position == 2 ? Operand : Open(Operand));
    Term Result = rebuild(T, Operands);
    return Done[T] = Result;
  };
  return Open(Binder->operand(2));
}

Term TermPool::substitute(Term Root, const Substitution &Replacements) {
  // A term is newer than all its parts.
  unsigned Oldest = ~0U;
  for (const auto &Replacement : Replacements)
    Oldest = std::min(Oldest, Replacement.first->Id);
  Substitution Done = Replacements;
  return rewrite(*this, Root, Done, [&](Term T) { return T->Id > Oldest; });
}

Term TermPool::rebuild(Term Model, llvm::ArrayRef<Term> Operands) {
  switch (Model->Kind) {
  case Op::Constant:
  case Op::Bound:
  case Op::Top:
    return make(Model->Kind, Model->Result, {}, Model->Value);
  case Op::Apply:
    return apply(Model->Sym, Operands);
  case Op::Load:
    return load(Model->Ty, Operands[0]);
  case Op::Not:
    return negation(Operands[0]);
  case Op::And:
    return all(Operands);
  case Op::Or:
    return any(Operands);
  case Op::Ite:
    return ite(Operands[0], Operands[1], Operands[2]);
  case Op::Equal:
    return equal(Operands[0], Operands[1]);
  case Op::Less:
    return less(Operands[0], Operands[1]);
  case Op::Add:
    return add(Operands);
  case Op::Mul:
    return mul(Operands[0], Operands[1]);
  case Op::Div:
    return div(Operands[0], Operands[1]);
  case Op::Mod:
    return mod(Operands[0], Operands[1]);
  case Op::WrapUnsigned:
  case Op::WrapSigned:
    return wrap(Operands[0], numberOf(*Model), Model->is(Op::WrapSigned));
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return bitwise(Model->Kind, Operands[0], Operands[1]);
  case Op::Pow2:
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
    return bitFunction(Model->Kind, Operands[0]);
  case Op::FloatAdd:
  case Op::FloatSub:
  case Op::FloatMul:
  case Op::FloatDiv:
  case Op::FloatNeg:
  case Op::FloatLess:
  case Op::FloatEqual:
  case Op::FloatToInt:
    return floatOp(Model->Kind, Operands);
  case Op::ToFloat:
    return toFloat(Operands[0], Model->Result);
  case Op::At:
    return at(Operands[0], Operands[1], Operands[2]);
  case Op::Parent:
  case Op::Tag:
  case Op::Index:
    return part(Model->Kind, Operands[0]);
  case Op::First:
  case Op::Sum:
    return binder(Model->Kind, Model->Value, Operands);
  }
  llvm_unreachable("every operator is handled");
}

void walk(llvm::ArrayRef<Term> Roots, llvm::function_ref<bool(Term)> Visit) {
  llvm::DenseSet<Term> Seen;
  llvm::SmallVector<Term> Pending(llvm::reverse(Roots));
  while (!Pending.empty()) {
    Term Next = Pending.pop_back_val();
    if (Seen.insert(Next).second && Visit(Next))
      llvm::append_range(Pending, llvm::reverse(Next->Operands));
  }
}

bool mentions(Term Root, Term Part) {
  bool Found = false;
  walk(Root, [&](Term T) {
    Found |= T == Part;
    return !Found && T->Id > Part->Id;
  });
  return Found;
}

} // namespace invar
