#include "invar/Memory/History.h"

#include "invar/IR/Overloaded.h"
#include "invar/IR/Printer.h"
#include "invar/Library/Fields.h"

namespace invar {
namespace {

/// How many levels deep in an area an unknown pointer is taken to point.
constexpr unsigned MostGuesses = 6;

/// Whether an object of type Whole is, or begins with, one of type Part.
bool mayBe(const Type &Whole, const Type *Part) {
  if (!Part || Part->Kind == TypeKind::Void || Whole.Kind == TypeKind::Void)
    return true;
  if (Whole.Record && Part->Record)
    return Whole.Record->derivesFrom(*Part->Record);
  return Whole.sharesCellsWith(*Part);
}

} // namespace

bool Area::operator==(const Area &Other) const {
  auto Parts = [](const Area &A) {
    return std::tie(A.Objects.Begin, A.Objects.Count, A.Objects.Ty, A.Anchor,
                    A.Tags, A.Fields);
  };
  return Parts(*this) == Parts(Other);
}

Epoch *History::epoch(Epoch Contents) {
  Contents.Born = Places.now();
  return &Epochs.emplace_back(std::move(Contents));
}

Heap History::choose(Term When, Heap Then, Heap Else) {
  if (Then == Else || When->isTrue())
    return Then;
  return When->isFalse() ? Else : after(Else, HeapNode::Choice{When, Then});
}

Term History::unknown(Epoch &Contents, const Type *Ty, Term Address) {
  const Symbol *&Cells = Contents.Cells[{Ty->Kind, Ty->Bits, Ty->Signed}];
  if (!Cells) {
    std::string Name = Ty->Kind == TypeKind::Pointer ? "pointer"
                       : Ty->Kind == TypeKind::Owner ? "owner"
                                                     : toString(*Ty);
    Cells = Places.declare({Name + "_" + std::to_string(Contents.Born.Symbols),
                            Ty->sort(), Symbol::Role::Memory, Ty->range(), Ty,
                            Contents.Approximation, Contents.Where,
                            Contents.Initial},
                           Contents.Pointers, Contents.Born);
  }
  return Terms.apply(Cells, Address);
}

Term History::isOneOf(Term Object, const Area &Within) {
  if (const Region &Exact = Within.Objects; Exact.Begin) {
    if (Exact.Count == Terms.integer(1))
      return Places.same(Object, Exact.Begin);
    Term Offset = Terms.sub(Terms.index(Object), Terms.index(Exact.Begin));
    Term SameArray = Places.same(Object, Terms.advance(Exact.Begin, Offset));
    if (!Exact.Count || SameArray->isFalse())
      return SameArray;
    Term Low = Terms.index(Exact.Begin);
    return Terms.both(SameArray, Terms.between(Low, Terms.index(Object),
                                               Terms.add(Low, Exact.Count)));
  }
  Term Matches = Terms.boolean(true);
  for (Term Tag : llvm::reverse(Within.Tags)) {
    Matches = Terms.both(Matches, Places.hasTag(Object, Tag));
    if (Matches->isFalse())
      return Matches;
    Object = Terms.parent(Object);
  }
  return Within.Anchor ? Terms.both(Matches, Places.same(Object, Within.Anchor))
                       : Matches;
}

void History::locate(const Hit &At, const Type *Ty, const Area &Within,
                     unsigned Guesses, std::vector<Hit> &Hits) {
  Term Object = At.Object;
  Places.spend(At.When);
  if (At.When->isFalse() || Object->is(Op::Top))
    return;
  if (Object->is(Op::Ite)) {
    Term Then = Object->operand(0);
    for (Term Side : {Object->operand(1), Object->operand(2)}) {
      locate({Terms.both(At.When, Then), Side, At.Steps}, Ty, Within, Guesses,
             Hits);
      Then = Terms.negation(Then);
    }
    return;
  }

  const Type &Whole = *Within.Objects.Ty;
  std::optional<std::int64_t> Tag = plainTag(Object);
  if (mayBe(Whole, Ty) || (Tag && Within.Objects.Begin &&
                           plainTag(Within.Objects.Begin) && At.Steps.empty()))
    if (Term When = Terms.both(At.When, isOneOf(Object, Within));
        !When->isFalse())
      Hits.push_back({When, Object, At.Steps});

  auto Climb = [&](std::int64_t Step, const Type *Outer) {
    Term StepTag = Terms.integer(Step);
    Hit Up{Terms.both(At.When, Places.hasTag(Object, StepTag)),
           Terms.parent(Object), At.Steps};
    Up.Steps.emplace_back(StepTag, Terms.index(Object));
    locate(Up, Outer, Within, Guesses + (Tag ? 0 : 1), Hits);
  };
  const TypeSet &Parts = Known.Hierarchy.partsOf(Whole);
  bool Anything = Whole.Kind == TypeKind::Void;
  if (const Field *Member = Places.fieldAt(Object)) {
    if (Member->Owner && (Anything || Parts.contains(Member->Owner->Ty)))
      Climb(*Tag, Member->Owner->Ty);
    return;
  }
  if ((Tag && Tag != ElementTag) || Guesses == MostGuesses)
    return;
  const auto *Array = llvm::find_if(Parts, [&](const Type *Part) {
    return Part->Kind == TypeKind::Array && mayBe(*Part->Element, Ty);
  });
  if (Array != Parts.end() || (Anything && Tag))
    Climb(ElementTag, Anything ? nullptr : *Array);
  if (Tag)
    return;
  for (const Type *Part : Parts)
    if (Part->Record)
      for (const Field *Member : Part->Record->Fields)
        if (mayBe(*Member->Ty, Ty))
          Climb(Member->Tag, Part);
}

std::vector<History::Hit> History::locate(Term Address, const Type *Ty,
                                          const Area &Within) {
  std::vector<Hit> Hits;
  if (!Within.Fields.empty()) {
    Term Innermost = Address;
    while (plainTag(Innermost) == ElementTag)
      Innermost = Innermost->operand(0);
    if (const Field *Member = Places.fieldAt(Innermost);
        Member && !Within.Fields.contains(Member->Tag))
      return Hits;
  }
  locate({Terms.boolean(true), Address, {}}, Ty, Within, 0, Hits);
  return Hits;
}

Term History::inside(Term Address, const Type *Ty, const Area &Within) {
  llvm::SmallVector<Term> Ways;
  for (const Hit &At : locate(Address, Ty, Within))
    Ways.push_back(At.When);
  return Terms.any(Ways);
}

Term History::counterpart(const Hit &At, const Area &Within, Term To,
                          bool Repeat) {
  if (!Repeat && Within.Objects.Count != Terms.integer(1))
    To = Terms.advance(To, Terms.sub(Terms.index(At.Object),
                                     Terms.index(Within.Objects.Begin)));
  for (auto [Tag, Index] : llvm::reverse(At.Steps))
    To = Terms.at(To, Tag, Index);
  return To;
}

Term History::relocate(Term Address, const Type *Ty, const Area &From,
                       Term To) {
  Term Result = Address;
  for (const Hit &At : locate(Address, Ty, From))
    Result = Terms.ite(At.When, counterpart(At, From, To, false), Result);
  return Result;
}

bool History::spares(const HeapNode::Havoc &Change, Term Address) {
  if (!Change.What.FromOutside)
    return false;
  if (std::optional<unsigned> Number = Addresses::rootOf(Address);
      Number && !Change.Contents->Pointers.Roots.test(*Number))
    return true;
  // A container may replace an element, constant members and all.
  bool Constant = false;
  for (Term At = Address; At->is(Op::At); At = At->operand(0)) {
    const Field *Member = Places.fieldAt(At);
    if (Member ? Member->Owner && Member->Owner->Library
               : plainTag(At) == ElementTag)
      Constant = false;
    else if (Member)
      Constant |= Member->Constant;
    if (const auto &Pointed = Change.What.PointedInto;
        Pointed && Member && Member->Owner &&
        Known.Hierarchy.guarded(*Member->Owner) &&
        !Known.Does.exposed(*Member) && !Pointed->contains(Member->Tag))
      return true;
  }
  if (Constant || !Change.What.SparesAnnotated)
    return Constant;
  return llvm::any_of(Places.enclosing(Address), [&](const Enclosing &Outer) {
    return Outer.When->isTrue() && Known.Hierarchy.guarded(*Outer.Of);
  });
}

Term History::readThrough(Heap State, const Type *Ty, Term Address) {
  auto Unless = [&](Term When, llvm::function_ref<Term()> Value) -> Term {
    if (When->isFalse())
      return nullptr;
    Term Changed = Value();
    return When->isTrue()
               ? Changed
               : Terms.ite(When, Changed, read(State->Before, Ty, Address));
  };
  return std::visit(
      Overloaded{
          [&](const HeapNode::Write &C) -> Term {
            if (!C.Ty->sharesCellsWith(*Ty))
              return nullptr;
            return Unless(Places.same(Address, C.Address),
                          [&] { return C.Value; });
          },
          [&](const HeapNode::Choice &C) {
            return Unless(C.When, [&] { return read(C.Then, Ty, Address); });
          },
          [&](const HeapNode::Havoc &C) -> Term {
            if (spares(C, Address))
              return nullptr;
            return Unless(C.What.Within ? inside(Address, Ty, *C.What.Within)
                                        : Terms.boolean(true),
                          [&] { return unknown(*C.Contents, Ty, Address); });
          },
          [&](const HeapNode::Copy &C) {
            Term When = inside(Address, Ty, C.Target);
            return Unless(When, [&] {
              Term Value = nullptr;
              for (const Hit &At : locate(Address, Ty, C.Target)) {
                Term Copied = read(
                    C.From, Ty, counterpart(At, C.Target, C.Source, C.Repeat));
                Value = Value ? Terms.ite(At.When, Copied, Value) : Copied;
              }
              return Value;
            });
          },
          [&](const HeapNode::Fill &C) -> Term {
            if (!C.Target.Objects.Ty->sharesCellsWith(*Ty))
              return nullptr;
            return Unless(isOneOf(Address, C.Target), [&] {
              Term Offset = Terms.sub(Terms.index(Address),
                                      Terms.index(C.Target.Objects.Begin));
              return Terms.substitute(C.Value, {{C.Offset, Offset}});
            });
          },
          [&](const HeapNode::Retarget &C) -> Term {
            if (Ty->Kind != TypeKind::Pointer)
              return nullptr;
            Term Pointer = read(State->Before, Ty, Address);
            if (C.To)
              return relocate(Pointer, Ty->Element, C.From, C.To);
            return Terms.ite(inside(Pointer, Ty->Element, C.From),
                             unknown(*C.Lost, Ty, Address), Pointer);
          }},
      State->Change);
}

Term History::read(Heap State, const Type *Ty, Term Address) {
  if (Term Known = Reads.lookup({State, Ty, Address}))
    return Known;
  Term Value = nullptr;
  if (Address->is(Op::Ite)) {
    Term Then = read(State, Ty, Address->operand(1));
    Value = Terms.ite(Address->operand(0), Then,
                      read(State, Ty, Address->operand(2)));
  } else if (Address->is(Op::At) && Address->operand(0)->is(Op::Ite)) {
    Term Choice = Address->operand(0);
    auto Side = [&](unsigned I) {
      return read(State, Ty,
                  Terms.at(Choice->operand(I), Address->operand(1),
                           Address->operand(2)));
    };
    Term Then = Side(1);
    Value = Terms.ite(Choice->operand(0), Then, Side(2));
  }
  const Field *Member = Places.fieldAt(Address);
  const Field *Characters = Member ? charactersBehind(*Member) : nullptr;
  // The first node spares nothing, so this ends.
  for (Heap At = State; !Value; At = At->Before) {
    Places.spend(Address);
    Value = Reads.lookup({At, Ty, Address});
    if (!Value)
      Value = Characters ? readContentId(At, Ty, Address, *Characters)
                         : readThrough(At, Ty, Address);
  }
  return Reads[{State, Ty, Address}] = Value;
}

} // namespace invar
