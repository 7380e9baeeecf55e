#include "invar/Memory/History.h"

#include "ContentIds.h"
#include "NodeIterators.h"
#include "OtherViews.h"

#include "invar/IR/Overloaded.h"
#include "invar/IR/Printer.h"
#include "invar/Library/Fields.h"
#include "invar/Library/Layout.h"

namespace invar {

/// How many levels deep in an area an unknown pointer is followed exactly.
constexpr unsigned MostGuesses = 6;
/// How many ways down into one area are tried for it.
constexpr unsigned MostBranches = 48;

History::History(const Analysis &Known, TermPool &Terms,
                 invar::Addresses &Addresses)
    : Known(Known), Terms(Terms), Addresses(Addresses),
      Views(std::make_unique<Casts>(Known, Terms, Addresses)),
      Overlaps(
          std::make_unique<Overlap>(Known, Terms, Addresses, *this, *Views)),
      Across(std::make_unique<OtherViews>(*this)),
      Strings(std::make_unique<ContentIds>(*this)) {}

History::~History() = default;

/// Whether an object of type Whole is, or begins with, one of type Part.
bool History::mayBe(const Type &Whole, const Type *Part) const {
  if (!Part || Part->Kind == TypeKind::Void || Whole.Kind == TypeKind::Void)
    return true;
  if (Whole.Record && Part->Record)
    return Whole.Record->derivesFrom(*Part->Record);
  return Addresses.puns().shareCells(Whole, *Part);
}

bool Area::operator==(const Area &Other) const {
  auto Parts = [](const Area &A) {
    return std::tie(A.Objects.Begin, A.Objects.Count, A.Objects.Ty, A.Anchor,
                    A.Tags);
  };
  return Parts(*this) == Parts(Other);
}

Epoch *History::epoch(Epoch Contents) {
  Contents.Born = Addresses.now();
  return &Epochs.emplace_back(std::move(Contents));
}

Heap History::choose(Term When, Heap Then, Heap Else) {
  if (Then == Else || When->isTrue())
    return Then;
  return When->isFalse() ? Else : after(Else, HeapNode::Choice{When, Then});
}

Term History::ownTarget(Term Cell, const Field &Member, Term Like) {
  Term Target = Terms.member(Cell->operand(0), Member);
  if (Member.Ty->Kind != TypeKind::Array)
    return Target;
  return Terms.element(Target, Like ? Terms.index(Like) : Terms.integer(0));
}

Term History::unknown(Epoch &Contents, const Type *Ty, Term Address) {
  const Ownership *Owned =
      Ty->Kind == TypeKind::Pointer
          ? Known.Effects.ownershipOf(plainTag(Address).value_or(0))
          : nullptr;
  if (!Owned)
    return cell(Contents, Ty, Address);
  Term Value =
      Owned->Allocation
          ? cell(Contents, Known.Hierarchy.ownerOf(*Ty->Element), Address)
          : Terms.null();
  // The plain pointer only chooses among the places where the owner may lead.
  for (const Field *Member : Owned->Inside) {
    Term Chooser = cell(Contents, Ty, Address);
    Term Target =
        ownTarget(Address, *Member, Owned->AnyElement ? Chooser : nullptr);
    Value = Terms.ite(Terms.equal(Chooser, Target), Target, Value);
  }
  return Value;
}

Term History::cell(Epoch &Contents, const Type *Ty, Term Address) {
  // A library keeps its private numbers in states that only it knows. They have
  // functions of their own, filed under a kind that no cell has.
  const Field *Member = Addresses.fieldAt(Address);
  const bool Private =
      Member && (Ty->Kind == TypeKind::Integer || Ty->Kind == TypeKind::Bool) &&
      Contents.Approximation.empty() && !publicName(*Member);
  const Symbol *&Cells =
      Contents
          .Cells[{Private ? TypeKind::Record : Ty->Kind, Ty->Bits, Ty->Signed}];
  if (!Cells) {
    std::string Name = Ty->Kind == TypeKind::Pointer ? "pointer"
                       : Ty->Kind == TypeKind::Owner ? "owner"
                                                     : toString(*Ty);
    Cells =
        Addresses.declare({Name + "_" + std::to_string(Contents.Born.Symbols),
                           Ty->sort(), Symbol::Role::Memory, Ty->range(), Ty,
                           Private ? "invar does not know which private states "
                                     "a class of a library can be in"
                                   : Contents.Approximation,
                           Contents.Where, Contents.Initial},
                          Contents.Pointers, Contents.Born);
  }
  return Terms.apply(Cells, Address);
}

Term History::isOneOf(Term Object, const Area &Within) {
  if (const Region &Exact = Within.Objects; Exact.Begin) {
    if (Exact.Count == Terms.integer(1))
      return Addresses.same(Object, Exact.Begin);
    Term Offset = Terms.sub(Terms.index(Object), Terms.index(Exact.Begin));
    Term SameArray = Addresses.same(Object, Terms.advance(Exact.Begin, Offset));
    if (!Exact.Count || SameArray->isFalse())
      return SameArray;
    Term Low = Terms.index(Exact.Begin);
    return Terms.both(SameArray, Terms.between(Low, Terms.index(Object),
                                               Terms.add(Low, Exact.Count)));
  }
  Term Matches = Terms.boolean(true);
  for (Term Tag : llvm::reverse(Within.Tags)) {
    Matches = Terms.both(Matches, Addresses.hasTag(Object, Tag));
    if (Matches->isFalse())
      return Matches;
    Object = Terms.parent(Object);
  }
  return Within.Anchor
             ? Terms.both(Matches, Addresses.same(Object, Within.Anchor))
             : Matches;
}

/// Whether an unknown object is somewhere in an area, as an approximation.
Term History::mayLieDeeper(Term Object, const Area &Within) {
  Term Start = Within.Objects.Begin ? Within.Objects.Begin : Within.Anchor;
  Term Pointer = Object;
  while (Pointer->is(Op::Parent) || Pointer->is(Op::At))
    Pointer = Pointer->operand(0);
  if (Start && Addresses::plainlyInside(Start, Pointer))
    return Terms.boolean(false);

  if (!Deeper)
    Deeper = Terms.declare(
        {.Name = "deeper",
         .Result = Sort::Bool,
         .Approximation = "a pointer may point deep into a large object"});
  // The number keeps the answers for different areas independent.
  return Terms.apply(Deeper, {Object, Terms.integer(DeepQuestions++)});
}

void History::locate(const Hit &At, const Type *Ty, const Area &Within,
                     unsigned Guesses, std::vector<Hit> &Hits) {
  Term Object = At.Object;
  Addresses.spend(At.When);
  if (At.When->isFalse() || Object->is(Op::Top))
    return;
  if (const std::optional<Fork> Choice =
          Object->is(Op::Ite) || Addresses.sharesBytes(Object)
              ? Addresses.forkIn(Object)
              : std::nullopt) {
    Term Then = Choice->When;
    for (Term Side : {Choice->Then, Choice->Else}) {
      locate({Terms.both(At.When, Then), Side, At.Steps}, Ty, Within, Guesses,
             Hits);
      Then = Terms.negation(Then);
    }
    return;
  }

  const Type &Whole = *Within.Objects.Ty;
  std::optional<std::int64_t> Tag = plainTag(Object);
  // An unknown pointer is in no area whose way it cannot take.
  for (Term Way = Within.Objects.Begin ? Within.Objects.Begin : Within.Anchor;
       !Tag && Way && Way->is(Op::At); Way = Way->operand(0))
    if (const std::optional<std::int64_t> Step = plainTag(Way);
        Step && !Addresses.mayHaveTag(Terms.parent(Object), *Step))
      return;
  // A view of an array starts at its first element, but covers them all.
  const bool Covers =
      !At.Steps.empty() &&
      isViewTag(static_cast<std::int64_t>(At.Steps.back().first->Value)) &&
      Tag.value_or(ElementTag) == ElementTag && Within.Objects.Count;
  if (!Covers && !Addresses.viewAt(Object) &&
      (mayBe(Whole, Ty) ||
       (Tag && Within.Objects.Begin && plainTag(Within.Objects.Begin) &&
        At.Steps.empty())))
    if (Term When = Terms.both(At.When, isOneOf(Object, Within));
        !When->isFalse())
      Hits.push_back({When, Object, At.Steps});

  auto Climb = [&](std::int64_t Step, const Type *Outer) {
    Term StepTag = Terms.integer(Step);
    Hit Up{Terms.both(At.When, Addresses.hasTag(Object, StepTag)),
           Terms.parent(Object), At.Steps};
    Up.Steps.emplace_back(StepTag, Terms.index(Object));
    locate(Up, Outer, Within, Guesses + (Tag ? 0 : 1), Hits);
  };
  const TypeSet &Parts = Known.Hierarchy.partsOf(Whole);
  bool Anything = Whole.Kind == TypeKind::Void;
  if (const std::optional<View> Seen = Addresses.viewAt(Object))
    return Climb(*Tag, Seen->Storage);
  // What is in a view is of no type that the storage declares.
  const bool Viewed = Tag && Addresses.sharesBytes(Object->operand(0));
  if (Viewed && Tag == ElementTag) {
    const Type *Array = Addresses.typeAt(Object->operand(0));
    return Climb(ElementTag, Array);
  }
  if (const Field *Member = Addresses.fieldAt(Object)) {
    if (Member->Owner &&
        (Anything || Viewed || Parts.contains(Member->Owner->Ty)))
      Climb(*Tag, Member->Owner->Ty);
    return;
  }
  if (Tag && Tag != ElementTag)
    return;
  if (!Tag &&
      (Guesses == MostGuesses || (Guesses && ++Branches > MostBranches))) {
    if (Ty && !Addresses.puns().contains(Whole, *Ty) &&
        Ty->Kind != TypeKind::Array)
      return;
    if (Ty == &Whole && llvm::none_of(Parts, [&](const Type *Part) {
          return Part->Kind == TypeKind::Array &&
                 Known.Hierarchy.partsOf(*Part).contains(&Whole);
        }))
      return;
    if (Term When = Terms.both(At.When, mayLieDeeper(Object, Within));
        !When->isFalse())
      Hits.push_back({When, nullptr, {}});
    return;
  }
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
  Branches = 0;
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
  // An iterator that moves within its container changes only its position, so
  // that its term grows by a step with each move rather than doubling.
  if (Term Begin = From.Objects.Begin;
      Begin && library::isNodeId(From.Objects.Ty) &&
      Terms.parent(Begin) == Terms.parent(To)) {
    if (Address->is(Op::Ite)) {
      Term Then = relocate(Address->operand(1), Ty, From, To);
      return Terms.ite(Address->operand(0), Then,
                       relocate(Address->operand(2), Ty, From, To));
    }
    Term Index = Terms.index(Address);
    Term Moved =
        Terms.add(Terms.sub(Index, Terms.index(Begin)), Terms.index(To));
    return Terms.at(Terms.parent(Address), Terms.tag(Address),
                    Terms.ite(inside(Address, Ty, From), Moved, Index));
  }
  Term Result = Address;
  for (const Hit &At : locate(Address, Ty, From))
    Result = Terms.ite(
        At.When,
        At.Object ? counterpart(At, From, To, false)
                  : Terms.apply(Addresses.declare(
                                    {.Name = "moved",
                                     .Result = Sort::Address,
                                     .Approximation = Deeper->Approximation},
                                    {Addresses.rootsIn(To)}, Addresses.now()),
                                Address),
        Result);
  return Result;
}

/// Whether a field on the way to the object that an unknown pointer would have
/// to point to is one that the pointer cannot lead into.
static bool isOutOfReach(Term Address, const Damage &What,
                         const Provenance &Pointers, const Analysis &Known) {
  const Type *Pointee = What.Within->Objects.Ty;
  for (Term Tag : llvm::reverse(What.Within->Tags))
    if (const Field *Member =
            Known.Unit.fieldWithTag(static_cast<std::int64_t>(Tag->Value)))
      Pointee = Member->Owner ? Member->Owner->Ty : Known.Unit.voidType();
  // A 'void *' that the routine has made may be the whole object.
  if (Pointee->Kind == TypeKind::Void && !What.FromOutside)
    return false;
  for (Term At = Address; At->is(Op::At); At = At->operand(0))
    if (const Field *Member = Known.Unit.fieldWithTag(plainTag(At).value_or(0));
        Member && Member->Owner && !Known.Effects.exposed(*Member) &&
        !Pointers.Fields.contains(Member->Tag) &&
        !Known.Hierarchy.partsOf(*Pointee).contains(Member->Owner->Ty))
      return true;
  return false;
}

bool History::spares(const HeapNode::Havoc &Change, Term Address) {
  const Damage &What = Change.What;
  const Provenance &Pointers = Change.Contents->Pointers;
  if (std::optional<unsigned> Number = Addresses::rootOf(Address);
      (What.FromOutside || What.ViaPointer) && Number &&
      !Pointers.Roots.test(*Number))
    return true;
  if (What.ViaPointer && isOutOfReach(Address, What, Pointers, Known))
    return true;
  for (Term At = Address; What.Spared && (At->is(Op::At) || isOwned(At));
       At = At->operand(0))
    if (const Field *Member = Addresses.fieldAt(At);
        Member && What.Spared->test(Member->Tag))
      return true;
  if (!What.FromOutside)
    return false;
  // A container may replace an element, constant members and all.
  bool Constant = false;
  for (Term At = Address; At->is(Op::At); At = At->operand(0)) {
    const Field *Member = Addresses.fieldAt(At);
    if (Member ? Member->Owner && Member->Owner->Library
               : plainTag(At) == ElementTag)
      Constant = false;
    else if (Member)
      Constant |= Member->Constant;
  }
  if (Constant || !What.SparesAnnotated)
    return Constant;
  return llvm::any_of(
      Addresses.enclosing(Address), [&](const Enclosing &Outer) {
        return Outer.When->isTrue() && Known.Hierarchy.guarded(*Outer.Of);
      });
}

/// A copy of a structure leaves such an array out.
static bool leadsIntoFlexibleArray(const History::Hit &At,
                                   const Program &Unit) {
  return llvm::any_of(llvm::make_first_range(At.Steps), [&](Term Tag) {
    const Field *Member =
        Unit.fieldWithTag(static_cast<std::int64_t>(Tag->Value));
    return Member && Member->Offset && Member->Ty->Kind == TypeKind::Array &&
           Member->Ty->Length.value_or(0) == 0;
  });
}

Term History::readThrough(Heap State, const Type *Ty, Term Address,
                          bool Suspect) {
  auto Unless = [&](Term When, llvm::function_ref<Term()> Value) -> Term {
    if (When->isTrue())
      return Value();
    Term Otherwise = Across->readAcross(State, Ty, Address, Suspect);
    if (When->isFalse())
      return Otherwise;
    Term Changed = Value();
    return Terms.ite(When, Changed,
                     Otherwise ? Otherwise : read(State->Before, Ty, Address));
  };
  const Puns &Punned = Addresses.puns();
  return std::visit(
      Overloaded{
          [&](const HeapNode::Write &C) -> Term {
            if (!Punned.shareCells(*C.Ty, *Ty))
              return Across->readAcross(State, Ty, Address, Suspect);
            Term Same = Addresses.same(Address, C.Address);
            return Unless(Same, [&] {
              // Cells that merely may be one are not, if their pointers differ.
              if (Same->isTrue())
                return Views->reload(C.Value, *C.Ty, *Ty);
              return C.Ty->Signed == Ty->Signed ? C.Value
                                                : Across->seenAs(C.Value, *Ty);
            });
          },
          [&](const HeapNode::Choice &C) {
            return Unless(C.When, [&] { return read(C.Then, Ty, Address); });
          },
          [&](const HeapNode::Havoc &C) -> Term {
            if (NodeIterators::concerns(C.What, *Ty, Known.Hierarchy))
              if (Term Hit = spares(C, Address) ? Terms.boolean(false)
                             : C.What.Within
                                 ? inside(Address, Ty, *C.What.Within)
                                 : Terms.boolean(true);
                  !Hit->isTrue())
                return Terms.ite(
                    Hit, Across->unknownInView(*C.Contents, Ty, Address),
                    NodeIterators(Known, Terms, Addresses, *this, State, Ty,
                                  Address)
                        .follow());
            // A pointer to bytes may see a field that no pointer leads to.
            if (spares(C, Address))
              return C.What.ViaPointer && !C.What.FromOutside
                         ? Across->readAcross(State, Ty, Address, Suspect)
                         : nullptr;
            return Unless(C.What.Within ? inside(Address, Ty, *C.What.Within)
                                        : Terms.boolean(true),
                          [&] {
                            return Across->unknownInView(*C.Contents, Ty,
                                                         Address);
                          });
          },
          [&](const HeapNode::Copy &C) {
            std::vector<Hit> Hits = locate(Address, Ty, C.Target);
            std::erase_if(Hits, [&](const Hit &At) {
              return leadsIntoFlexibleArray(At, Known.Unit);
            });
            llvm::SmallVector<Term> Ways;
            for (const Hit &At : Hits)
              Ways.push_back(At.When);
            return Unless(Terms.any(Ways), [&] {
              Term Value = nullptr;
              for (const Hit &At : Hits) {
                Term Copied =
                    At.Object
                        ? read(C.From, Ty,
                               counterpart(At, C.Target, C.Source, C.Repeat))
                        : Across->garbled(State, Ty, Address);
                Value = Value ? Terms.ite(At.When, Copied, Value) : Copied;
              }
              return Value;
            });
          },
          [&](const HeapNode::Fill &C) -> Term {
            if (!Punned.shareCells(*C.Target.Objects.Ty, *Ty))
              return Across->readAcross(State, Ty, Address, Suspect);
            return Unless(isOneOf(Address, C.Target), [&] {
              Term Offset = Terms.sub(Terms.index(Address),
                                      Terms.index(C.Target.Objects.Begin));
              Term Value = Terms.substitute(C.Value, {{C.Offset, Offset}});
              return C.Target.Objects.Ty->Signed == Ty->Signed
                         ? Value
                         : Across->seenAs(Value, *Ty);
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

Term History::cast(const stmt::Cast &S) { return Views->evaluate(S); }

bool History::mayOverlap(const Argument &A, const Argument &B) {
  if (Addresses.puns().shareCells(*A.Ty, *B.Ty) &&
      !Addresses.same(A.Value, B.Value)->isFalse())
    return true;
  return (Overlaps->suspect(A.Value, *A.Ty) ||
          Overlaps->suspect(B.Value, *B.Ty)) &&
         !Overlaps->between({A.Value, Terms.integer(1), A.Ty}, B.Value, *B.Ty)
              .empty();
}

Term History::read(Heap State, const Type *Ty, Term Address) {
  // A raw pointer that is an owner is still stored as a pointer.
  if (Ty->Kind == TypeKind::Owner &&
      Known.Effects.ownershipOf(plainTag(Address).value_or(0)))
    Ty = Addresses.fieldAt(Address)->Ty;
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
  } else if (const std::optional<Fork> Choice = Addresses.sharesBytes(Address)
                                                    ? Addresses.forkIn(Address)
                                                    : std::nullopt) {
    Term Then = read(State, Ty, Choice->Then);
    Value = Terms.ite(Choice->When, Then, read(State, Ty, Choice->Else));
  } else if (Term Cell = Views->resolve(Address); Cell != Address) {
    Value = read(State, Ty, Cell);
  } else if (const Type *Own = Ty->Kind == TypeKind::Integer &&
                                       Addresses.puns().mixes(Ty->Bits)
                                   ? Views->ownType(Address)
                                   : nullptr;
             Own && Own->Signed != Ty->Signed && interchangeable(*Own, *Ty)) {
    Value = Across->seenAs(read(State, Own, Address), *Ty);
  } else if (const Type *Declared =
                 Ty->isAddress() ? Views->ownType(Address) : nullptr;
             Declared && punsPointee(*Declared, *Ty)) {
    Value = Views->reload(read(State, Declared, Address), *Declared, *Ty);
  }
  const bool Suspect = !Value && Overlaps->suspect(Address, *Ty);
  const Field *Member = Addresses.fieldAt(Address);
  const Field *Characters = Member ? charactersBehind(*Member) : nullptr;
  // The first node spares nothing, so this ends.
  for (Heap At = State; !Value; At = At->Before) {
    Addresses.spend(Address);
    Value = Reads.lookup({At, Ty, Address});
    if (!Value)
      Value = Characters ? Strings->read(At, Ty, Address, *Characters)
                         : readThrough(At, Ty, Address, Suspect);
  }
  return Reads[{State, Ty, Address}] = Value;
}

} // namespace invar
