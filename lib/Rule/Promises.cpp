#include "Promises.h"

namespace invar {

/// Whether a caller that knows only the class of Promise expects the contact.
static bool isForeseen(const Analysis &Known, const Function &Routine,
                       const Function &Promise, const Class &Met) {
  const Class &Seen = *Promise.Owner;
  auto Holds = [&](const Type &Ty) {
    return llvm::any_of(Known.Hierarchy.partsOf(Ty), [&](const Type *Part) {
      return Part->Record && Part->Record->derivesFrom(Met);
    });
  };
  for (const unsigned Tag : Known.Effects.of(Routine).Named)
    if (const Field *Member = Known.Unit.fieldWithTag(Tag);
        Member && Member->Owner && !Seen.derivesFrom(*Member->Owner) &&
        (Member->Owner->derivesFrom(Seen) ||
         Routine.Owner->derivesFrom(*Member->Owner)) &&
        Holds(*Member->Ty))
      return false;
  return Met.derivesFrom(Seen) || Seen.derivesFrom(Met) ||
         (!Routine.Owner->derivesFrom(Met) && Holds(*Seen.Ty));
}

const Class *forbiddenContact(const Analysis &Known, const Function &Routine) {
  for (const auto &[Met, How] : Known.Effects.of(Routine).Contacts) {
    if (How.Anywhere || How.Inputs != std::set{0U})
      return Met;
    if (Routine.Kind != FunctionKind::Destructor)
      for (const Function *Base : Routine.Overrides)
        if (Base->CallbackFree && !isForeseen(Known, Routine, *Base, *Met))
          return Met;
  }
  return nullptr;
}

bool Promises::answersForTarget(const CallSite &Site) const {
  return Site.Target && Row.BC1 != Part::None &&
         Known.Calls.isEntryPoint(*Site.Callee);
}

Term Promises::reaches(const CallSite &Site, const Watched &Object) {
  const Class &Owner = *Site.Callee->Owner;
  auto MayBe = [&](const Type *Part) {
    return Part->Record && Known.Hierarchy.related(*Part->Record, *Object.Of);
  };
  if (llvm::any_of(Known.Effects.ownedBy(*Owner.Ty), MayBe))
    return Always;
  // A helper on this runs as a part of its caller.
  Term Itself =
      MayBe(Owner.Ty) ? Addresses.same(Object.Address, Site.Target) : Never;
  Term Inside = Memory.inside(Object.Address, Object.Of->Ty,
                              {{Site.Target, Terms.integer(1), Owner.Ty}});
  return Site.OnThis && !Known.Calls.isEntryPoint(*Site.Callee)
             ? Terms.both(Inside, Terms.negation(Itself))
             : Terms.either(Inside, Itself);
}

void Promises::checkPointers(const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  if (Site.visible())
    return Leaks.passPointersOn(Site, {Site.name() + " may keep the pointer"},
                                Known.Calls.isEntryPoint(Callee));
  if (!Site.direct()) {
    M.Shared.disclose("the overrides of '" + Callee.Name +
                      "' that are out of sight are callback-free" +
                      (Callee.Const ? ", and do not cast const away" : ""));
    for (const Argument &Value : handedOver(M, Site))
      if (Value.Value != Site.Target || !Site.destroys())
        Leaks.handOut(Value, "gives " + Site.name(), Always);
    return;
  }
  M.Shared.disclose("'" + Callee.Name + "' is callback-free, as declared");
  if (llvm::any_of(Site.Arguments, [&](const Argument &Value) {
        return Known.Hierarchy.grantsWrites(*Value.Ty);
      }))
    M.Shared.disclose("'" + Callee.Name +
                      "' keeps no pointer into an object with an invariant");
}

/// A plain pointer may lead to a field that is public or handed out. One that a
/// clause reads would have been a leak.
void Promises::addExposedFields(Summary &Does) const {
  TypeSet Parts;
  for (const Class &Of : Known.Unit.classes())
    if (Known.Hierarchy.annotated(Of))
      Parts.insert_range(Known.Hierarchy.partsOf(*Of.Ty));
  for (const Type *Part : Parts)
    if (Part->Record && !Part->Record->Library)
      for (const Field *Member : Part->Record->Fields)
        if (Known.Effects.exposed(*Member) && !Rules.isRead(*Member))
          Does.Closed.push_back({.Within = Area{{nullptr, nullptr, Member->Ty},
                                                nullptr,
                                                {Terms.integer(Member->Tag)}},
                                 .FromOutside = true,
                                 .ViaPointer = true});
}

void Promises::before(const CallSite &Site, Summary &Does) {
  addExposedFields(Does);
  Intact.clear();
  if (Site.Target) {
    // It may not touch an argument that has an invariant.
    CallSite OnTarget = Site;
    OnTarget.Arguments.clear();
    if (!Site.OnThis || answersForTarget(Site)) {
      Calls.checkInputs(OnTarget, Always);
      Calls.checkExport(Site, Site.Callee, /*CallsOut=*/false, Always);
    }
    auto Reaches = [&](const Watched &Object) { return reaches(Site, Object); };
    const std::vector<Deferred> Checks =
        Calls.checkWatched(Site, Site.Callee, /*CallsOut=*/true, Reaches);
    for (const Deferred &Check : Checks)
      if (Check.Goal) {
        Goal &Wanted = M.Log.Goals[*Check.Goal];
        Wanted.Consequences = Terms.both(Now.Path, Reaches(Check.Object));
        Wanted.Remarks.push_back(
            {Always,
             {Site.Callee->Where, Site.name() +
                                      " is callback-free, but may use its own "
                                      "object and what that owns"}});
      }
    for (Watched Object : Now.Open) {
      Object.When = Terms.all({Object.When, Reaches(Object),
                               Calls.heldForCallee(Site, Object, Checks)});
      Intact.push_back(std::move(Object));
    }
  }
  Calls.checkPreconditions(Site, Site.direct() ||
                                     Rules.bindsAsserts(*Site.Callee, true));
  checkPointers(Site);
}

void Promises::afterWrites(const CallSite &Site) {
  if (!answersForTarget(Site) || Site.destroys())
    return;
  const Function &Callee = *Site.Callee;
  auto Kept = [&](const Clause &C) {
    return Rules.includes(Part::LocalSlice, C, &Callee);
  };
  for (const Watched &Object : Intact)
    if (Object.As != Watched::Role::Dependent &&
        M.Shared.Pointers.knownOutside(Now.Escaped, Object.Address))
      Goals.assumeClauses(Object.Address, *Object.Of, Object.When, "AC", Kept);
  if (!Site.creates() && !Site.Call.OnOwnObject)
    Goals.assumeClauses(Site.Target, *Callee.Owner, Always, "AC1", Kept);
  CallSite OnTarget = Site;
  OnTarget.Arguments.clear();
  Calls.assumeAfterCall(OnTarget, Always);
  Objects.addCheckpoint(Always, Now.Open, /*LocalOnly=*/true);
}

} // namespace invar
