// What a callee that is not followed does to memory and with pointers.

#include "Executor.h"

namespace invar {

/// All that an input gives access to: a pointer may be one into an array.
Region Executor::regionOf(const CallSite &Site, unsigned Input) {
  const Function &Callee = *Site.Callee;
  const Parameter *P = Input ? &Callee.Parameters[Input - 1] : nullptr;
  const Type *Ty = !P               ? Callee.Owner->Ty
                   : P->Ty->Element ? P->Ty->Element
                                    : P->Ty;
  Term Begin = Site.Inputs.lookup(P ? P->Variable : Callee.This);
  bool Many = Site.Call.Repeated || (P && P->How == Passing::Value) ||
              !Ty->Record || Known.Does.of(Callee).Strays;
  return {Begin, Many ? nullptr : Terms.integer(1), Ty};
}

void Executor::damagePlaces(const CallSite &Site,
                            const std::string &Approximation) {
  const Function &Callee = *Site.Callee;
  const Frame &Writes = Known.Does.of(Callee).Writes;
  for (Term Input : llvm::make_second_range(Site.Inputs))
    if (Writes.Everything || Writes.Places.contains(Origin{}) ||
        !Known.Does.of(Callee).Stored.empty())
      escape(Input);
  // One that names no field of an object with an invariant needs a pointer.
  std::optional<std::set<std::int64_t>> Pointed;
  if (!Known.Does.of(Callee).MeetsAnnotation) {
    Pointed = Stored.Fields;
    for (Term Input : llvm::make_second_range(Site.Inputs))
      if (Input->Result == Sort::Address)
        for (const Enclosing &Outer : Places.enclosing(Input))
          Pointed->insert(Outer.Path.front());
  }
  auto DamageAll = [&](Area Objects) {
    damage({std::move(Objects), /*FromOutside=*/true, false, Pointed},
           Approximation);
  };
  for (const auto &[Place, What] : Writes.Places) {
    std::set<std::int64_t> Elsewhere = What.Fields;
    if (Place.Is == Origin::Kind::Input) {
      Region Object = regionOf(Site, Place.Index);
      const Type *Ty = Object.Ty;
      // It answers for the objects beside and inside that one itself.
      if (Ty->Record && !Object.Count && !Site.Call.Repeated)
        openContainers({Object.Begin, Terms.integer(1), Ty});
      if (noteWrite(Object))
        damage({Area{Object,
                     nullptr,
                     {},
                     What.Scalars.empty() ? What.Fields
                                          : std::set<std::int64_t>()}},
               Approximation);
      std::erase_if(Elsewhere, [&](std::int64_t Tag) {
        const Class *Owner = Known.Unit.fieldWithTag(Tag)->Owner;
        return Owner && Known.Hierarchy.partsOf(*Ty).contains(Owner->Ty);
      });
    } else {
      for (const Argument &Value : handedOver(Site))
        for (const auto &[When, Pointer] : pointersBehind(Value))
          if (Pointer.Value != Value.Value && Pointer.Ty->Writable) {
            escape(Pointer.Value);
            scrambleReach(Pointer, Approximation, Shallow);
          }
      // The pointers in a part of an object may lead to the rest of it.
      for (Term Input : llvm::make_second_range(Site.Inputs))
        if (Input->Result == Sort::Address)
          openKeepers(Input);
      for (const Type *Scalar : What.Scalars)
        DamageAll({{nullptr, nullptr, Scalar}});
    }
    for (std::int64_t Tag : Elsewhere)
      if (const Type *Ty = Known.Unit.fieldWithTag(Tag)->Ty; !Ty->Record)
        DamageAll({{nullptr, nullptr, Ty}, nullptr, {Terms.integer(Tag)}});
  }
  for (const Argument &Extra : variadicArguments(Callee, Site.Arguments))
    scrambleReach(Extra, Approximation);
  // Its own copies are in no frame, but the caller destroys them.
  for (const Argument &Copy : Site.Arguments)
    if (Copy.Ty->Kind == TypeKind::Record)
      damage({Area{{Copy.Value, Terms.integer(1), Copy.Ty}}}, Approximation);
}

void Executor::damageFrame(const CallSite &Site,
                           const std::string &Approximation) {
  damagePlaces(Site, Approximation);
  if (Known.Does.of(*Site.Callee).Writes.Everything)
    damage({std::nullopt, true, /*SparesAnnotated=*/true}, Approximation);
}

void Executor::passPointersOn(const CallSite &Site, const std::string &Doubt,
                              bool ChecksItself) {
  const Effect &Does = Known.Does.of(*Site.Callee);
  const std::vector<Argument> Given = handedOver(Site);
  auto Follow = [&](const Pointees &Pointers, bool Kept) {
    for (const auto &[From, Tags] : Pointers) {
      for (std::int64_t Tag : Tags)
        if (const Field *Member = Known.Unit.fieldWithTag(Tag);
            Kept && !ChecksItself && Member && Known.Does.handedOut(*Member) &&
            Rules->isRead(*Member) && Row.AS1 != Part::None)
          undecided(routineName() + " hands out a writable reference to '" +
                        Member->Name + "'",
                    Doubt);
      if (From.Is == Origin::Kind::Anywhere)
        continue;
      const Argument &Value = From.Index ? Given[From.Index - 1] : Given.back();
      if (Kept && !(ChecksItself && From.Index == 0))
        handOut(Value, "gives " + Site.name(), freshBool(Doubt));
      for (const auto &[When, Pointer] : pointersBehind(Value))
        notePointerInUse(Pointer.Value);
      for (std::int64_t Tag : Tags)
        if (const Field *Member = Known.Unit.fieldWithTag(Tag);
            Member && Member->Owner && From.Is == Origin::Kind::Input)
          notePointerInUse(Terms.member(Value.Value, *Member));
    }
  };
  for (const Pointees &Pointers : llvm::make_second_range(Does.Stored))
    Follow(Pointers, /*Kept=*/true);
  // The caller may do anything with a result that invar cannot pin down.
  Follow(Does.Returned, /*Kept=*/!isRunning(*Site.Callee));
}

} // namespace invar
