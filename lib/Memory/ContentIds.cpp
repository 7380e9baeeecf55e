#include "ContentIds.h"

#include "OtherViews.h"

namespace invar {

Term ContentIds::read(Heap State, const Type *Ty, Term Address,
                      const Field &Characters) {
  const Type *Character = Characters.Ty->Element;
  Term Array = Terms.member(Terms.parent(Address), Characters);
  auto Among = [&](Term Element, const Type *Written) {
    return Addresses.puns().shareCells(*Written, *Character)
               ? Addresses.same(Element,
                                Terms.element(Array, Terms.index(Element)))
               : Terms.boolean(false);
  };
  auto Touches = [&](const Area &Target) {
    if (Target.Objects.Begin && Target.Objects.Ty->isScalar())
      return Among(Target.Objects.Begin, Target.Objects.Ty);
    // An area that holds the whole string gives the id a value of its own.
    Term Edits = Memory.inside(Terms.element(Array, Terms.integer(0)),
                               Character, Target);
    Term Whole = Memory.inside(Address, Ty, Target);
    return Edits == Whole ? Terms.boolean(false)
                          : Terms.both(Edits, Terms.negation(Whole));
  };

  Term Edited = Terms.boolean(false);
  const auto *Havoc = std::get_if<HeapNode::Havoc>(&State->Change);
  if (const auto *Write = std::get_if<HeapNode::Write>(&State->Change))
    Edited = Among(Write->Address, Write->Ty);
  else if (const auto *Copy = std::get_if<HeapNode::Copy>(&State->Change))
    Edited = Touches(Copy->Target);
  else if (const auto *Fill = std::get_if<HeapNode::Fill>(&State->Change))
    Edited = Touches(Fill->Target);
  else if (Havoc && Havoc->What.Within && !Memory.spares(*Havoc, Address))
    Edited = Touches(*Havoc->What.Within);

  // A write in another view of the characters may have changed any of them.
  if (Term Any = Addresses.anyElement(Terms.element(Array, Terms.integer(0)));
      !(Havoc && Memory.spares(*Havoc, Address)) &&
      Memory.Across->readAcross(State, Character, Any,
                                Memory.Overlaps->suspect(Any, *Character)))
    Edited = Terms.boolean(true);

  Term Otherwise = Memory.readThrough(State, Ty, Address,
                                      Memory.Overlaps->suspect(Address, *Ty));
  if (Edited->isFalse())
    return Otherwise;
  if (!Otherwise && !Edited->isTrue())
    Otherwise = Memory.read(State->Before, Ty, Address);
  Epoch *&Ids = EditedStrings[State];
  if (!Ids)
    Ids = Memory.epoch({.Approximation =
                            "invar does not track which other strings "
                            "equal one that has been changed"});
  Term Fresh = Memory.unknown(*Ids, Ty, Address);
  return Edited->isTrue() ? Fresh : Terms.ite(Edited, Fresh, Otherwise);
}

} // namespace invar
