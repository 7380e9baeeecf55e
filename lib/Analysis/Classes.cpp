#include "invar/Analysis/Classes.h"

#include "invar/Support/Safeguards.h"

namespace invar {
namespace {

void collectClauses(const Class &C, llvm::SetVector<const Clause *> &Found) {
  for (const Class *Base : C.Bases)
    if (!isSwitchedOff(Safeguard::SecondBase) || Base == C.Bases.front())
      collectClauses(*Base, Found);
  Found.insert_range(C.Invariant);
}

TypeSet closure(const Type &Root, bool ThroughPointers) {
  TypeSet Found;
  auto Add = [&](const Type *Ty) {
    if (Ty)
      Found.insert(Ty);
  };
  Add(&Root);
  for (std::size_t I = 0; I < Found.size(); ++I) {
    const Type *Ty = Found[I];
    if (Ty->Kind == TypeKind::Array || ThroughPointers)
      Add(Ty->Element);
    if (!Ty->Record)
      continue;
    for (const Class *Base : Ty->Record->Bases)
      Add(Base->Ty);
    for (const Field *Member : Ty->Record->Fields)
      Add(Member->Ty);
    if (ThroughPointers && Ty->Record->Library)
      llvm::for_each(Ty->Record->Library->TypeArguments, Add);
  }
  return Found;
}

template <class Value>
llvm::ArrayRef<Value>
lookup(const std::map<const Class *, std::vector<Value>> &Map, const Class &C) {
  auto Found = Map.find(&C);
  if (Found == Map.end())
    return {};
  return Found->second;
}

} // namespace

Classes::Classes(const Program &Unit) {
  for (const Class &C : Unit.classes()) {
    llvm::SetVector<const Clause *> Clauses;
    collectClauses(C, Clauses);
    if (Clauses.empty())
      continue;
    Invariants[&C].assign(Clauses.begin(), Clauses.end());
    ClassSet Ancestors(C.Bases.begin(), C.Bases.end());
    for (std::size_t I = 0; I < Ancestors.size(); ++I)
      Ancestors.insert_range(Ancestors[I]->Bases);
    // With two bases, a class joins clauses even if it writes none.
    if (!C.Invariant.empty() || C.Bases.size() > 1)
      for (const Class *Ancestor : Ancestors)
        Refinements[Ancestor].push_back(&C);
  }
}

llvm::ArrayRef<const Clause *> Classes::invariantOf(const Class &C) const {
  return lookup(Invariants, C);
}

llvm::ArrayRef<const Class *> Classes::refinementsOf(const Class &C) const {
  return lookup(Refinements, C);
}

bool Classes::guarded(const Class &C) const {
  // A library class is the base of so much that only a known subclass counts.
  return annotated(C) || (!C.Library && !refinementsOf(C).empty());
}

bool Classes::related(const Class &A, const Class &B) const {
  return A.derivesFrom(B) || B.derivesFrom(A) ||
         llvm::any_of(refinementsOf(A),
                      [&](const Class *C) { return C->derivesFrom(B); });
}

const TypeSet &Classes::partsOf(const Type &Ty) const {
  auto [Entry, New] = Parts.try_emplace(&Ty);
  if (New)
    Entry->second = closure(Ty, /*ThroughPointers=*/false);
  return Entry->second;
}

const TypeSet &Classes::reachOf(const Type &Ty) const {
  auto [Entry, New] = Reaches.try_emplace(&Ty);
  if (New)
    Entry->second = closure(Ty, /*ThroughPointers=*/true);
  return Entry->second;
}

bool Classes::grantsWrites(const Type &Ty) const {
  return llvm::any_of(partsOf(Ty), [](const Type *Part) {
    return Part->Kind == TypeKind::Pointer && Part->Writable;
  });
}

bool Classes::holdsData(const Type &Ty) const {
  return llvm::any_of(partsOf(Ty), [](const Type *Part) {
    return Part->isScalar() || Part->Kind == TypeKind::Void;
  });
}

const Type *Classes::ownerOf(const Type &Element) const {
  const Type Wanted{
      .Kind = TypeKind::Owner, .Element = &Element, .Writable = true};
  return &OwnerTypes.try_emplace(&Element, Wanted).first->second;
}

const Type *Classes::pointerTo(const Type &Element, bool Writable) const {
  const Type Wanted{
      .Kind = TypeKind::Pointer, .Element = &Element, .Writable = Writable};
  return &Pointers.try_emplace({&Element, Writable}, Wanted).first->second;
}

const Class *closureIn(const Class &C) {
  for (const Field *Member : C.Fields)
    if (const Class *Of = Member->Ty->Record; Of && Of->Closure && !C.Library)
      return Of;
  return nullptr;
}

unsigned countPaths(const Class &From, const Class &Base, bool PublicOnly) {
  unsigned Count = &From == &Base;
  for (const Class *Next : From.Bases)
    if (!PublicOnly || !llvm::is_contained(From.HiddenBases, Next))
      Count += countPaths(*Next, Base, PublicOnly);
  return Count;
}

const Class *classOf(const Type *Ty) {
  if (Ty && Ty->Kind == TypeKind::Pointer)
    Ty = Ty->Element;
  return Ty ? Ty->Record : nullptr;
}

} // namespace invar
