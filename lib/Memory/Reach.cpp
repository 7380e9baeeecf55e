#include "invar/Memory/Reach.h"

namespace invar {

bool isOpaque(const Type &Ty) {
  return Ty.Record && Ty.Record->Library && !Ty.Record->Library->Modelled;
}

std::vector<Argument> Reach::pointersIn(Heap In, const Argument &Value) {
  if (!Value.Value || !Value.Ty)
    return {};
  if (Value.Ty->isAddress())
    return {Value};
  std::vector<Argument> Found;
  if (!Value.Ty->Record)
    return Found;
  for (const Class *Base : Value.Ty->Record->Bases)
    llvm::append_range(Found, pointersIn(In, {Value.Value, Base->Ty}));
  for (const Field *Member : Value.Ty->Record->Fields) {
    Term Address = Terms.member(Value.Value, *Member);
    if (Member->Ty->isAddress())
      Found.push_back({Memory.read(In, Member->Ty, Address),
                       Known.Effects.heldAs(*Member)});
    else
      llvm::append_range(Found, pointersIn(In, {Address, Member->Ty}));
  }
  return Found;
}

std::vector<HeldPointer> Reach::pointersBehind(Heap In, const Argument &Value) {
  std::vector<HeldPointer> Found;
  if (!Value.Value || Value.Value->Result != Sort::Address)
    return Found;
  for (const Argument &Pointer : pointersIn(In, Value))
    Found.push_back({Terms.boolean(true), Pointer});
  RootSet Seen;
  auto Expand = [&](Term Address, const Type *Ty) {
    if (!Ty || llvm::none_of(Known.Hierarchy.partsOf(*Ty), [](const Type *T) {
          return T->isAddress() || T->Kind == TypeKind::Void || isOpaque(*T);
        }))
      return;
    for (unsigned Number : Addresses.rootsIn(Address))
      // An object with an invariant answers for the pointers that it keeps.
      if (const Root &Holder = Addresses.root(Number);
          !(Holder.Ty->Record &&
            Known.Hierarchy.annotated(*Holder.Ty->Record)) &&
          Seen.test_and_set(Number))
        for (const auto &[When, Pointer] : Holder.Pointers)
          Found.push_back({When, Pointer});
  };
  if (!Value.Ty->isScalar() &&
      llvm::any_of(Known.Hierarchy.partsOf(*Value.Ty), [](const Type *Part) {
        return Part->Kind == TypeKind::Array || isOpaque(*Part);
      }))
    Expand(Value.Value, Value.Ty);
  for (std::size_t I = 0; I < Found.size(); ++I)
    Expand(Found[I].Pointer.Value, Found[I].Pointer.Ty->Element);
  return Found;
}

bool Reach::knownOutside(const RootSet &Escaped, Term Object) {
  std::optional<unsigned> Number = Addresses::rootOf(Object);
  return !Number || Escaped.test(*Number) ||
         llvm::any_of(Addresses.root(*Number).Lent, [&](Term Part) {
           return Object == Part || Addresses::plainlyInside(Object, Part);
         });
}

void Reach::escapeRoots(RootSet &Escaped, const RootSet &Roots) {
  for (unsigned Number : Roots)
    if (Escaped.test_and_set(Number))
      escapeRoots(Escaped, Addresses.root(Number).Holds);
}

void Reach::escape(RootSet &Escaped, Term Pointer) {
  if (!Pointer || Pointer->Result != Sort::Address)
    return;
  // Knowing a member of an object with an invariant is not knowing the object,
  // and no cast leads from a standard string or container to what holds it.
  if (std::optional<unsigned> Number = Addresses::rootOf(Pointer)) {
    Root &Whole = Addresses.root(*Number);
    // What is inside a member of such an object lends that member.
    if (Whole.Ty->Record && Known.Hierarchy.annotated(*Whole.Ty->Record) &&
        !Addresses.sharesBytes(Pointer))
      for (Term Outer = Pointer; Outer != Addresses.addressOf(*Number) &&
                                 !Outer->operand(0)->is(Op::Top);
           Outer = Outer->operand(0))
        Pointer = Outer;
    const Field *Member = Addresses.fieldAt(Pointer);
    const Class *Part = Member ? Member->Ty->Record : nullptr;
    if (Member && Whole.Ty->Record &&
        (Known.Hierarchy.annotated(*Whole.Ty->Record) ||
         (Part && Part->Library && Part->Library->Modelled &&
          !Whole.Ty->Record->Library && !Whole.Ty->Record->Union)) &&
        Pointer->operand(0) == Addresses.addressOf(*Number)) {
      if (Whole.Lent.insert(Pointer))
        Lent.push_back(Pointer);
      if (llvm::any_of(Known.Hierarchy.partsOf(*Member->Ty),
                       std::mem_fn(&Type::isAddress)))
        escapeRoots(Escaped, Whole.Holds);
      return;
    }
  }
  escapeRoots(Escaped, Addresses.rootsIn(Pointer));
}

void Reach::noteTarget(Term Target) {
  bool Matters = false;
  for (const Enclosing &Outer : Addresses.enclosing(Target, true)) {
    Matters |= Known.Hierarchy.annotated(*Outer.Of) ||
               !Known.Hierarchy.refinementsOf(*Outer.Of).empty();
  }
  // An allocation may yet be given to an owner.
  std::optional<unsigned> Number = Addresses::rootOf(Target);
  if (Matters || (Number && Addresses.root(*Number).Dynamic))
    Addresses.Targets.insert(Target);
}

void Reach::noteInUse(Term Pointer) {
  if (!Noted.insert(Pointer).second)
    return;
  InUse.Roots |= Addresses.rootsIn(Pointer);
  for (const Enclosing &Outer : Addresses.enclosing(Pointer))
    InUse.Fields.insert(Outer.Path.front());
  walk(Pointer, [&](Term Side) {
    // One element stands for its array, so that a loop's rounds add no more.
    if (plainTag(Side) > ElementTag || isOwned(Side))
      noteTarget(Side);
    else if (plainTag(Side) == ElementTag)
      noteTarget(Terms.element(Side->operand(0), Terms.integer(0)));
    return Side->is(Op::Ite) && Side->Result == Sort::Address;
  });
}

void Reach::noteInUse(const std::set<std::int64_t> &Fields) {
  InUse.Fields.insert(Fields.begin(), Fields.end());
}

void Reach::noteDisguised(const Region &Objects) {
  if (!llvm::is_contained(Disguised, Area{Objects}))
    Disguised.push_back({Objects});
}

Provenance Reach::after(const Damage &What, const RootSet &Escaped) const {
  // Unknown code has none of the pointers that the routine has in hand.
  Provenance Pointers = What.FromOutside && !What.Spared && !What.ViaPointer
                            ? Provenance{}
                            : InUse;
  if (What.FromOutside)
    Pointers.Roots.clear();
  admitKnown(Pointers, Escaped);
  return Pointers;
}

void Reach::admitKnown(Provenance &Pointers, const RootSet &Escaped) const {
  Pointers.Roots |= Escaped;
  for (Term Part : Lent) {
    Pointers.Lenders.set(*Addresses::rootOf(Part));
    Pointers.Fields.insert(*plainTag(Part));
  }
}

} // namespace invar
