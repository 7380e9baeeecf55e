#include "SummarisedCalls.h"

#include "Relations.h"

namespace invar {

using Role = Watched::Role;

/// Whether the callee neither relies on an invariant nor answers for one, so
/// that its frame is all there is to it.
bool SummarisedCalls::isPassive(const CallSite &Site) const {
  const Function &Callee = *Site.Callee;
  return !Rules.Frames.reliesOnInvariants(Callee) &&
         (!Rules.relevant(Callee) ||
          (!Site.Qualified && Rules.Frames.isInert(Callee)));
}

/// Whether the callee sees an object as a whole, and so answers for it.
bool SummarisedCalls::knows(const CallSite &Site, const Watched &Object) {
  if (!Rules.relevant(*Site.Callee) || isPassive(Site) ||
      !Known.Calls.contact(*Site.Callee, *Object.Of))
    return false;
  for (const Argument &Given : handedOver(M, Site))
    for (const HeldPointer &Part : M.pointersBehind(Given))
      if (Addresses.mayBePartOf(Part.Pointer.Value, Object.Address))
        return false;
  return true;
}

/// Reports the calls that verifying the callee apart does not cover.
void SummarisedCalls::checkUncovered(const CallSite &Site,
                                     const Summary &Does) {
  const Function &Callee = *Site.Callee;
  Term Uncovered = Never;
  // It does not know that an input is a part of another object that it meets.
  if (!Known.Effects.of(Callee).Writes.empty())
    for (const Argument &Given : handedOver(M, Site))
      for (const auto &[When, Pointer] : M.pointersBehind(Given)) {
        const Class *Part = classOf(Pointer.Ty);
        for (const Enclosing &Outer : Addresses.enclosing(Pointer.Value))
          if (Known.Calls.contact(Callee, *Outer.Of) &&
              !(Part && Known.Hierarchy.annotated(*Part) &&
                llvm::is_contained(Outer.Path, OwnedStep)) &&
              (Objects.readsPart(Outer, *Outer.Of) ||
               (Outer.Object == Site.Target && !Callee.Post.empty())))
            Uncovered = Terms.either(Uncovered, Outer.When);
          // Nor that it is a private field that it also uses by name.
          else if (const std::int64_t Tag = Outer.Path.front();
                   Known.Effects.of(Callee).Named.test(Tag) &&
                   !Known.Effects.exposed(*Known.Unit.fieldWithTag(Tag)) &&
                   !Outer.Of->Library &&
                   Pointer.Ty->Kind == TypeKind::Pointer &&
                   !Rules.Frames.isInert(Callee))
            Uncovered = Terms.either(Uncovered, Outer.When);
      }
  // Nor that the callers of this routine may have other objects open.
  if (Does.AsHelper && !Subject.isHelper())
    for (const Class *Open : Subject.MayBeOpen)
      if (std::optional<Contact> Met = Known.Calls.contact(Callee, *Open);
          Met &&
          (!Callee.This || Met->Anywhere || Met->Inputs != std::set{0U} ||
           !Known.Hierarchy.related(*Open, *Callee.Owner)))
        Uncovered = Always;
  Goals.undecided("breaks an invariant through " + Site.name(), *Does.Inexact,
                  Uncovered);
}

/// Notes the objects that the call graph says the callee may meet.
void SummarisedCalls::meetContacts(const CallSite &Site, Term When) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Known.Effects.of(Callee);
  When = Terms.both(Now.Path, When);
  for (const auto &[Of, Met] : Does.Contacts) {
    const std::vector<Note> Way = Known.Calls.wayTo(Callee, *Of);
    if (Met.Anywhere)
      Objects.Encounters.push_back({When, nullptr, Of, Way});
    for (unsigned Index : Met.Inputs) {
      const Parameter *P = Index ? &Callee.Parameters[Index - 1] : nullptr;
      const Type *Ty = !P               ? Callee.Owner->Ty
                       : P->Ty->Element ? P->Ty->Element
                                        : P->Ty;
      // A pointer may be one into an array.
      const bool Many = Site.Call.Repeated || (P && P->How == Passing::Value) ||
                        !Ty->Record || Does.Strays;
      const Region Given{Site.Inputs.lookup(P ? P->Variable : Callee.This),
                         Many ? nullptr : Terms.integer(1), Ty};
      for (const Watched &Object : Now.Open)
        if (Known.Hierarchy.related(*Of, *Object.Of))
          Objects.Encounters.push_back(
              {Terms.both(
                   When, Memory.inside(Object.Address, Object.Of->Ty, {Given})),
               Object.Address, Of, Way});
    }
  }
}

/// BC1 by the call graph. The body might need less, so a failure is a violation
/// only for the inputs of a qualified call.
void SummarisedCalls::checkReached(const CallSite &Site, const Summary &Does) {
  const Function &Callee = *Site.Callee;
  const bool CallsOut = Does.CallsOut || Known.Effects.of(Callee).EndsIn;
  // A callee on the stack may have been verified with this call followed, so
  // its own objects get a flag of their own, and nothing is assumed of them.
  Term Ours = M.freshBool(Does.Inexact), Theirs = M.freshBool(Does.Inexact);
  const Function *Slice = Site.Qualified && !Does.AsHelper ? &Callee : nullptr;
  if (!Does.AsHelper || CallsOut)
    Calls.checkExport(Site, Slice, CallsOut,
                      Slice && !CallsOut && !Site.OnThis ? Always : Ours);
  std::vector<Deferred> Checks =
      Calls.checkWatched(Site, Slice, CallsOut, [&](const Watched &Object) {
        Term Flag = Object.Level == 0 ? Ours : Theirs;
        if (Slice && Site.Target && !Site.OnThis)
          return Terms.either(Flag,
                              Addresses.same(Object.Address, Site.Target));
        // What a helper asks of the objects that it works on is in its
        // contract.
        for (auto [Input, Of] : workedOn(Callee))
          if (Does.AsHelper && Site.Inputs.lookup(Input) == Object.Address &&
              Known.Hierarchy.related(*Of, *Object.Of))
            return Never;
        return Flag;
      });
  const std::size_t First = Objects.Encounters.size();
  Calls.meetInputs(Site, Slice ? Always : Ours);
  meetContacts(Site, Ours);
  if (!CallsOut)
    Calls.settle(Checks, First, /*Final=*/true);
  for (const Deferred &Check : Checks) {
    Term Holds = Terms.substitute(
        Terms.implies(Check.Reached ? Check.Reached : Always, Check.Holds),
        {{Ours, Always}, {Theirs, Always}});
    if (Check.Object.Level == 0 && !CallsOut)
      M.assume(Holds);
    else if (Check.Object.Level != 0)
      Held = Terms.both(Held, Holds);
    if (Check.Goal && CallsOut)
      M.Log.Goals[*Check.Goal].Consequences = Terms.both(Now.Path, Ours);
  }
  if (level() == 0)
    Objects.Encounters.resize(First);
}

void SummarisedCalls::before(const CallSite &Site, const Summary &Does) {
  const Function &Callee = *Site.Callee;
  const bool Relevant = Rules.relevant(Callee);
  const bool Needs = Does.Proved && Does.Proved->NeedsInvariant;
  Held = Always;
  OpenBefore = Now.Open;
  Calls.record(Site, Site.Qualified,
               !Does.CallsOut && Known.Effects.of(Callee).Contacts.empty(),
               Does.Why);
  if (Does.Proved)
    for (const std::string &Assumption : Does.Proved->Assumptions)
      M.Shared.disclose(Assumption);
  // Someone has to look at the obligations in its body.
  if (Does.AsHelper && !(Does.Proved && Does.Proved->Discharged))
    Calls.noteCallee(Site, Task::Role::Helper, Needs);
  else if (!Does.AsHelper && Relevant &&
           (Site.Qualified || !Rules.Frames.isInert(Callee)))
    Calls.noteCallee(Site, Task::Role::Routine);

  if (Does.CallsOut) {
    for (const Argument &Value : handedOver(M, Site))
      if (Value.Value != Site.Target || !(Site.creates() || Site.destroys()))
        Leaks.handOut(Value, "gives " + Site.name(), M.freshBool(Does.Inexact));
    Leaks.checkLibraryBases(Site, M.freshBool(Does.Inexact));
    // Unlike unknown code, a body in sight may cast const away.
    for (const Argument &Value : Site.Arguments)
      for (const auto &[When, Pointer] : M.pointersBehind(Value))
        if (Pointer.Value != Value.Value && !Pointer.Ty->Writable &&
            Pointer.Ty->Kind == TypeKind::Pointer)
          Leaks.check(
              {Pointer.Value, M.Shared.pointerTo(*Pointer.Ty->Element, true)},
              "gives " + Site.name(), M.freshBool(Does.Inexact));
  }
  if (!Site.Call.Repeated)
    Leaks.passPointersOn(Site, *Does.Inexact,
                         Relevant && Site.Qualified && !Does.AsHelper);
  if (!isPassive(Site)) {
    checkUncovered(Site, Does);
    if (!Does.AsHelper && Relevant && Site.Qualified)
      Calls.checkInputs(Site, Site.OnThis ? M.freshBool(Does.Inexact) : Always);
    checkReached(Site, Does);
  } else if (level() != 0) {
    meetContacts(Site, M.freshBool(Does.Inexact));
  }
  if (Does.AsHelper && Needs && level() == 0)
    for (auto [Input, Of] : workedOn(Callee)) {
      Term Object = Site.Inputs.lookup(Input);
      Term When =
          Terms.both(Addresses.nonNull(Object), M.freshBool(Does.Inexact));
      Objects.vouchFor(Object, *Of);
      for (const Applicable &Which : Objects.clausesOf(Object, *Of)) {
        if (!isLocal(*Which.Conjunct))
          continue;
        Goals.establish(Which, Object, When, /*Report=*/true,
                        Words.callback(*Which.Conjunct,
                                       {Object, Of, Role::Current}, &Callee));
        Goals.establish(Which, Object, Addresses.nonNull(Object), false,
                        {.Entry = "BC1"});
      }
    }
  Calls.checkPreconditions(Site, Rules.bindsAsserts(Callee, !Does.AsHelper) ||
                                     (Options.checksSafety() && Does.AsHelper));
}

void SummarisedCalls::after(const CallSite &Site, const Summary &Does,
                            Heap Old) {
  const Function &Callee = *Site.Callee;
  const Effect &Effects = Known.Effects.of(Callee);
  std::erase_if(Now.Open, [&](const Watched &Object) {
    return Object.As == Role::Opened && !Object.among(OpenBefore) &&
           knows(Site, Object);
  });
  // The pointers in a part of an object may lead to the rest of it.
  if (Effects.Writes.Places.contains(Origin{}))
    for (Term Input : llvm::make_second_range(Site.Inputs))
      if (Input->Result == Sort::Address)
        Objects.openKeepers(Input);
  const bool Changes = !Effects.Writes.empty() ||
                       llvm::any_of(Site.Arguments, [](const Argument &Given) {
                         return Given.Ty->Record;
                       });
  if (!Changes || isPassive(Site))
    return;

  const bool Inert = Rules.Frames.isInert(Callee);
  std::vector<Term> Unrestored;
  for (auto [Input, Of] : workedOn(Callee))
    if (Term Object = Site.Inputs.lookup(Input); Does.AsHelper) {
      Unrestored.push_back(Object);
      if (!Site.destroys() && Rules.mayAffect(Callee, *Of))
        Objects.open(Object, *Of, Addresses.nonNull(Object));
    }
  if (!Does.AsHelper && !Inert) {
    Unrestored.push_back(Site.Target);
    if (!Known.Visible.of(Callee).isPublic() || Callee.Assignment ||
        (Callee.Owner && !Site.creates() &&
         !Known.Hierarchy.refinementsOf(*Callee.Owner).empty()))
      Calls.openInputs(Site, /*Arguments=*/false);
    // A base's copies and moves leave a subclass's clauses to their caller.
    for (const Argument &Given : Site.Arguments)
      if (const Class *Of = classOf(Given.Ty);
          Of && Callee.Transfer != Special::None && Given.Ty->Writable &&
          !Known.Hierarchy.refinementsOf(*Of).empty()) {
        Objects.open(Given.Value, *Of, Always);
        Unrestored.push_back(Given.Value);
      }
  }
  std::vector<Watched> Except = Now.Open;
  if (Site.destroys() || Site.creates())
    Except.push_back({Site.Target, Callee.Owner, Role::Opened, 0, Always});
  const bool Remote = Row.Dependents && !Does.AsHelper;
  Objects.addCheckpoint(Held, std::move(Except), /*LocalOnly=*/!Remote);

  // The callee keeps what it has found intact.
  const Function *Slice = Site.Qualified && !Does.AsHelper ? &Callee : nullptr;
  for (const Watched &Object : std::vector(Now.Open)) {
    const bool Contacted = Known.Calls.contact(Callee, *Object.Of).has_value();
    if (llvm::is_contained(Unrestored, Object.Address) ||
        (Contacted ? Callee.Assignment || !knows(Site, Object)
                   : !Does.CallsOut || !Object.among(OpenBefore)))
      continue;
    for (const Applicable &Which :
         Objects.clausesOf(Object.Address, *Object.Of))
      if (Rules.includes(Remote ? Part::Slice : Part::LocalSlice,
                         *Which.Conjunct, Slice) &&
          Rules.Chosen.AS1 != Part::None) {
        Term Intact =
            Objects.evaluate(*Which.Conjunct, Object.Address, Old).Holds;
        Goals.establish(Which, Object.Address,
                        Terms.all({Held, Object.When, Intact}),
                        /*Report=*/false, {.Entry = "AC2"});
      }
  }
  if (Slice && Rules.relevant(Callee))
    Calls.assumeAfterCall(Site, Held);
}

void SummarisedCalls::assumeContract(const CallSite &Site, const Summary &Does,
                                     Heap Old, bool OfResult) {
  if (!Does.Proved || Site.Call.Repeated ||
      (OfResult && !Site.Inputs.contains(Site.Callee->Result.Value)))
    return;
  Relations Call(M, Objects, Rules, *Site.Callee, Site.Inputs, Old);
  Term Given = Does.Proved->NeedsInvariant
                   ? Terms.both(Held, Call.invariantHeld())
                   : Held;
  for (const Relation &Proved : Does.Proved->Ensures)
    if (Proved.needsResult() == OfResult)
      M.assume(Terms.implies(Given, Call.holds(Proved)), "summary",
               "what " + Site.name() + " is proved to do", Site.Callee->Where);
}

} // namespace invar
