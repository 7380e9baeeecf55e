#include "invar/Exec/Widen.h"

namespace invar {

/// The addresses among which choices on the way to an address choose.
std::vector<Term> Widener::sidesOf(Term Address) {
  if (auto Known = Sides.find(Address); Known != Sides.end())
    return Known->second;
  llvm::SetVector<Term> Found;
  if (Address->is(Op::Ite)) {
    Found.insert_range(sidesOf(Address->operand(1)));
    Found.insert_range(sidesOf(Address->operand(2)));
  } else if (Address->is(Op::Parent)) {
    for (Term Side : sidesOf(Address->operand(0)))
      Found.insert(Terms.parent(Side));
  } else if (!Address->is(Op::At)) {
    Found.insert(Address);
  } else if (Term Tag = Address->operand(1); Tag->is(Op::Ite)) {
    for (Term Taken : llvm::drop_begin(Tag->Operands))
      Found.insert_range(
          sidesOf(Terms.at(Address->operand(0), Taken, Address->operand(2))));
  } else if (Tag->is(Op::Tag) &&
             Address->operand(0) == Terms.parent(Tag->operand(0))) {
    for (Term Side : sidesOf(Tag->operand(0)))
      Found.insert(
          Terms.at(Terms.parent(Side), Terms.tag(Side), Address->operand(2)));
  } else {
    for (Term Side : sidesOf(Address->operand(0)))
      Found.insert(Terms.at(Side, Tag, Address->operand(2)));
  }
  return Sides[Address] = {Found.begin(), Found.end()};
}

/// Goes up from an address until it no longer varies.
Damage Widener::climb(Term Address, Damage Write) const {
  Area Wider{{nullptr, nullptr, Write.Within->Objects.Ty}};
  do {
    Term Tag = Terms.tag(Address);
    if (varies(Tag) || Address->is(Op::Top)) {
      // No choice is left, so this is the tag of an unknown pointer.
      Write.ViaPointer = Tag->is(Op::Tag) && !Address->is(Op::Top);
      Write.Within = std::move(Wider);
      return Write;
    }
    Wider.Tags.insert(Wider.Tags.begin(), Tag);
    Address = Terms.parent(Address);
  } while (varies(Address));
  Wider.Anchor = Address;
  Write.Within = std::move(Wider);
  return Write;
}

std::vector<Damage> Widener::widen(const Damage &Write) {
  if (!Write.Within)
    return {Write};
  const Area &Written = *Write.Within;
  Term Address = Written.Objects.Begin;
  if (!Address && !Written.Anchor)
    return {Write};
  if (!Address) {
    Address = Written.Anchor;
    for (Term Tag : Written.Tags)
      Address = Terms.at(Address, Tag, Terms.integer(0));
  }
  std::vector<Damage> Found;
  for (Term Side : varies(Address) ? sidesOf(Address) : std::vector{Address}) {
    if (Addresses::rootOf(Side) >= FirstRoot || Side == Terms.null())
      continue;
    if (varies(Side) || varies(Written.Objects.Count) ||
        (!Written.Objects.Begin && varies(Address))) {
      Found.push_back(climb(Side, Write));
    } else if (Found.push_back(Write); Written.Objects.Begin) {
      Found.back().Within->Objects.Begin = Side;
    }
  }
  return Found;
}

std::vector<Damage> pointersInAny(const Type &Object, const Classes &Hierarchy,
                                  TermPool &Terms) {
  std::vector<Damage> Found;
  auto Add = [&](const Type *Ty, std::vector<Term> Tags) {
    if (Ty->Kind == TypeKind::Pointer)
      Found.push_back({Area{{nullptr, nullptr, Ty}, nullptr, std::move(Tags)}});
  };
  Add(&Object, {});
  for (const Type *Part : Hierarchy.partsOf(Object))
    if (Part->Kind == TypeKind::Array)
      Add(Part->Element, {Terms.integer(ElementTag)});
    else if (Part->Record)
      for (const Field *Member : Part->Record->Fields)
        Add(Member->Ty, {Terms.integer(Member->Tag)});
  return Found;
}

} // namespace invar
