#include "OwnNodes.h"

#include "invar/Exec/ClauseReader.h"
#include "invar/Library/Layout.h"

namespace invar {

using namespace library;

/// A pointer that may lead to more places than this is read as it is.
constexpr std::size_t MostWays = 4;

void OwnNodes::searchObject(const Class &Of) {
  for (const Class *Base : Of.Bases)
    searchObject(*Base);
  for (const Field *Member : Of.Fields)
    if (Known.Effects.selfKept(*Member))
      search(*Member->Ty, {Member->Tag}, /*InNode=*/false);
}

void OwnNodes::search(const Type &Ty, Way Here, bool InNode) {
  if (Ways.size() > MostWays || llvm::is_contained(Around, &Ty) ||
      !Known.Hierarchy.partsOf(Ty).contains(Sought))
    return;
  if (!IsIterator && InNode && &Ty == Sought) {
    Ways.push_back(Here);
    return;
  }
  auto Step = [&](std::int64_t Tag) {
    Way Next = Here;
    Next.push_back(Tag);
    return Next;
  };
  if (IsIterator && hasNodes(&Ty) && elementType(&Ty) == Sought) {
    Ways.push_back(Step(fieldOf(&Ty, slot::Order).Tag));
    Ways.back().push_back(ElementTag);
    return;
  }
  Around.push_back(&Ty);
  if (Ty.Kind == TypeKind::Array) {
    search(*Ty.Element, Step(ElementTag), InNode);
  } else if (Ty.Record) {
    for (const Class *Base : Ty.Record->Bases)
      search(*Base->Ty, Here, InNode);
    for (const Field *Member : Ty.Record->Fields)
      search(*Member->Ty, Step(Member->Tag), InNode || hasNodes(&Ty));
  }
  Around.pop_back();
}

/// The place at the end of a way that has the indices of Pointer.
Term OwnNodes::along(const Way &Tags, Term Pointer) {
  llvm::SmallVector<Term, 8> Indices;
  for (std::int64_t Tag : llvm::reverse(Tags)) {
    Indices.push_back(Tag == ElementTag ? Terms.index(Pointer)
                                        : Terms.integer(0));
    Pointer = Terms.parent(Pointer);
  }
  Term Place = M.Condition->Keeper.Object;
  for (auto [Tag, Index] : llvm::zip(Tags, llvm::reverse(Indices)))
    Place = Terms.at(Place, Terms.integer(Tag), Index);
  return Place;
}

/// The same pointer if it leads into Array, without the moves that it would
/// have made in other containers.
Term OwnNodes::knownToBeIn(Term Array, Term Pointer) {
  Addresses.spend(Pointer);
  if (Pointer->is(Op::Ite)) {
    Term Then = knownToBeIn(Array, Pointer->operand(1));
    return Terms.ite(Pointer->operand(0), Then,
                     knownToBeIn(Array, Pointer->operand(2)));
  }
  Term Index = Terms.index(Pointer);
  if (Term Parent = Terms.parent(Pointer); Parent->is(Op::Parent)) {
    Term Start = Parent->operand(0);
    Index = Terms.substitute(
        Index, {{Start, Terms.element(Array, Terms.index(Start))}});
  }
  return Terms.element(Array, Index);
}

Term OwnNodes::anchor(Term Address, Term Pointer) {
  const auto &[Object, Of] = M.Condition->Keeper;
  const Field *Member = Addresses.fieldAt(Address);
  if (!Member || !Member->Owner || !Addresses::plainlyInside(Address, Object))
    return Pointer;
  const Type *Holder = Member->Owner->Ty;
  IsIterator = familyOf(Holder) == Family::NodeIterator &&
               Member == &fieldOf(Holder, slot::Cell);
  if (!IsIterator && familyOf(Holder) != Family::ReferenceWrapper)
    return Pointer;
  Sought = (IsIterator ? &fieldOf(Holder, slot::Nodes) : Member)->Ty->Element;
  searchObject(*Of);
  if (Ways.empty() || Ways.size() > MostWays)
    return Pointer;

  Term Result = nullptr, Belongs = Never;
  for (const Way &Tags : Ways) {
    Term Place = along(Tags, Pointer), There = Addresses.same(Pointer, Place);
    if (IsIterator)
      Place = knownToBeIn(Terms.parent(Place), Pointer);
    Result = Result ? Terms.ite(There, Place, Result) : Place;
    Belongs = Terms.either(Belongs, There);
  }
  M.raise({Belongs, Hazard::Bounds,
           std::string(IsIterator ? "an iterator" : "a reference") +
               " that the object keeps may not lead into its own container",
           M.Where});
  return Result;
}

} // namespace invar
