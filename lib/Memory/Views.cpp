// The steps of an address at which it leaves one view of some bytes for
// another, and the objects that such an address may concern.

#include "Layout.h"

#include "invar/Memory/Addresses.h"

namespace invar {
namespace {

/// A view's tag lies above those of fields, and has the numbers of two types.
constexpr unsigned TypeBits = 24;
constexpr std::int64_t FirstViewTag = std::int64_t{1} << (2 * TypeBits);

/// The addresses among which a pointer chooses.
llvm::SmallVector<Term> sidesOf(Term Pointer) {
  llvm::SmallVector<Term> Sides;
  walk(Pointer, [&](Term Side) {
    if (Side->Result == Sort::Address && !Side->is(Op::Ite))
      Sides.push_back(Side);
    return Side->Result == Sort::Address && Side->is(Op::Ite);
  });
  return Sides;
}

/// The tag of the outermost view on the way to an address; 0 if there is none.
std::int64_t outermostView(Term Address) {
  std::int64_t Found = 0;
  for (; Address->is(Op::At); Address = Address->operand(0))
    if (std::int64_t Tag = plainTag(Address).value_or(0); isViewTag(Tag))
      Found = Tag;
  return Found;
}

} // namespace

bool isViewTag(std::int64_t Tag) { return Tag >= FirstViewTag; }

std::int64_t View::tag() const {
  return FirstViewTag + (std::int64_t{Storage->Number} << TypeBits) +
         Seen->Number;
}

std::optional<View> Addresses::viewWithTag(std::int64_t Tag) const {
  if (!isViewTag(Tag))
    return std::nullopt;
  Tag -= FirstViewTag;
  return View{Known.Unit.typeWithNumber(Tag >> TypeBits),
              Known.Unit.typeWithNumber(Tag % (1 << TypeBits))};
}

std::optional<View> Addresses::viewAt(Term Address) const {
  return viewWithTag(plainTag(Address).value_or(0));
}

std::optional<Fork> Addresses::forkIn(Term Address) {
  if (Address->is(Op::Ite))
    return Fork{Address->operand(0), Address->operand(1), Address->operand(2)};
  auto Map = [](std::optional<Fork> Found, auto Extend) {
    if (Found)
      Found = {Found->When, Extend(Found->Then), Extend(Found->Else)};
    return Found;
  };
  if (Address->is(Op::Parent))
    return Map(forkIn(Address->operand(0)),
               [&](Term Side) { return Terms.parent(Side); });
  if (!Address->is(Op::At))
    return std::nullopt;
  Term Parent = Address->operand(0), Tag = Address->operand(1),
       Index = Address->operand(2);
  if (Tag->is(Op::Ite)) {
    auto Side = [&](unsigned Taken) {
      auto Pick = [&](Term Part) {
        return Part->is(Op::Ite) && Part->operand(0) == Tag->operand(0)
                   ? Part->operand(Taken)
                   : Part;
      };
      return Terms.at(Pick(Parent), Pick(Tag), Pick(Index));
    };
    return Fork{Tag->operand(0), Side(1), Side(2)};
  }
  if (Tag->is(Op::Tag) && Parent == Terms.parent(Tag->operand(0))) {
    Term Base = Tag->operand(0), Steps = Terms.sub(Index, Terms.index(Base));
    return Map(forkIn(Base),
               [&](Term Side) { return Terms.advance(Side, Steps); });
  }
  return Map(forkIn(Parent),
             [&](Term Side) { return Terms.at(Side, Tag, Index); });
}

bool Addresses::sharesBytes(Term Address) {
  if (auto Answer = Sharing.find(Address); Answer != Sharing.end())
    return Answer->second;
  bool Found = false;
  if (Address->is(Op::Ite)) {
    Found =
        sharesBytes(Address->operand(1)) || sharesBytes(Address->operand(2));
  } else if (Address->is(Op::At) || Address->is(Op::Parent)) {
    const Field *Member = fieldAt(Address);
    Found = viewAt(Address) ||
            (Member && Member->Owner && Member->Owner->Union) ||
            sharesBytes(Address->operand(0));
  }
  return Sharing[Address] = Found;
}

bool Addresses::mayDifferOnlyInView(Term A, Term B) const {
  for (Term Viewed : sidesOf(A))
    if (const std::int64_t Tag = outermostView(Viewed))
      for (Term Other : sidesOf(B))
        if (plainTag(Other).value_or(0) != 0 && outermostView(Other) != Tag &&
            (!(rootOf(Viewed) || rootOf(Other)) ||
             rootsIn(Viewed).intersects(rootsIn(Other))))
          return true;
  return false;
}

Term Addresses::anyElement(Term First) {
  Term &Index = AnyIndex[First];
  if (!Index)
    Index = Terms.fresh("i", Sort::Int);
  return Terms.advance(First, Index);
}

void Addresses::encloseParts(const Enclosing &Whole, const Type &Ty,
                             std::vector<Enclosing> &Pending) {
  const TypeSet &Parts = Known.Hierarchy.partsOf(Ty);
  if (llvm::none_of(Parts, [&](const Type *Part) {
        return Part->Record && Known.Hierarchy.guarded(*Part->Record);
      }))
    return;
  Enclosing Part = Whole;
  if (!Ty.Record) {
    Part.Object = anyElement(Terms.element(Whole.Object, Terms.integer(0)));
    return encloseParts(Part, *Ty.Element, Pending);
  }
  for (const Field *Member : allFields(*Ty.Record)) {
    spend(Whole.When);
    Part.Object = Terms.member(Whole.Object, *Member);
    Pending.push_back(Part);
    // A class that contains its own kind has been covered.
    if (!Known.Hierarchy.partsOf(*Member->Ty).contains(&Ty))
      encloseParts(Part, *Member->Ty, Pending);
  }
}

void Addresses::encloseOtherViews(const Enclosing &Step,
                                  std::vector<Enclosing> &Pending,
                                  std::vector<Enclosing> &Found) {
  Enclosing Other = Step;
  Other.Path.clear();
  if (const std::optional<View> Seen = viewAt(Step.Object)) {
    Other.Object = Step.Object->operand(0);
    Pending.push_back(Other);
    if (plainTag(Other.Object).value_or(ElementTag) == ElementTag)
      Other.Object = anyElement(Other.Object);
    Other.When = Terms.both(Other.When, nonNull(Step.Object->operand(0)));
    return encloseParts(Other, *Seen->Storage, Pending);
  }
  const Field *Member = fieldAt(Step.Object);
  if (!Member || !Member->Owner || !Member->Owner->Union)
    return;
  Other.Object = Step.Object->operand(0);
  Other.Of = Member->Owner;
  for (const Field *Sibling : Member->Owner->Fields)
    if (Sibling != Member) {
      Other.Path = {Sibling->Tag};
      Found.push_back(Other);
      Pending.push_back(Other);
    }
}

} // namespace invar
