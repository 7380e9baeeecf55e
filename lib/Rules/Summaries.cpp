// Calls to a visible body that is not followed, as it is recursive, too deep
// or too large.

#include "Executor.h"

namespace invar {

using Role = Watched::Role;

/// The part of --routine-size after which bulky callees are given up.
constexpr unsigned BriefShare = 40;

bool Executor::prefersFrame(const CallSite &Site) {
  if (Result.Subject.Follows == Detail::Full || Rules->relevant(*Site.Callee) ||
      Known.Does.of(*Site.Callee).MeetsAnnotation ||
      !Known.Calls.isBulky(*Site.Callee))
    return false;
  // A frame would say nothing of what it makes of a clause's fields.
  for (const Argument &Value : handedOver(Site))
    for (const auto &[When, Pointer] : pointersBehind(Value))
      for (const Container &Outer : Places.containers(Pointer.Value, true))
        if (Pointer.Ty->Writable && readsPart(Outer, *Outer.Of))
          return false;
  Result.MetBulkyCallee = true;
  if (Result.Subject.Follows == Detail::Brief)
    Places.Allowance = Options.RoutineSize / BriefShare;
  return Result.Subject.Follows == Detail::Coarse;
}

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
        for (const Container &Outer : Places.containers(Input))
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
}

void Executor::damageFrame(const CallSite &Site,
                           const std::string &Approximation) {
  damagePlaces(Site, Approximation);
  if (Known.Does.of(*Site.Callee).Writes.Everything)
    damage({std::nullopt, true, /*SparesAnnotated=*/true}, Approximation);
}

void Executor::checkByCallGraph(const CallSite &Site, bool Classic,
                                const std::string &Doubt) {
  std::vector<Deferred> Checks =
      checkWatched(Site, /*CallsOut=*/false, Terms.boolean(true));
  // Verified for its contract alone, it assumes more than its slice.
  const CallSite Anything{Site.Call, nullptr, Site.Where};
  for (const Watched &Object : std::vector(Now.Open))
    if (Classic && Known.Calls.contact(*Site.Callee, *Object.Of))
      for (const Applicable &Which : clausesOf(Object.Address, *Object.Of))
        if (Rules->Clauses.at(Which.Conjunct).local() &&
            !Rules->includes(Row.BC1, *Which.Conjunct, Site.Callee))
          if (auto Check = checkWatched(Anything, Object, Which,
                                        /*CallsOut=*/false, coin(Doubt)))
            Checks.push_back(std::move(*Check));
  // An unqualified call asks nothing of the object that it works on.
  std::erase_if(Checks, [&](const Deferred &Check) {
    Term Object = Check.Object.Address;
    bool Own =
        Classic &&
        (Site.Target ? Object == Site.Target
                     : llvm::is_contained(llvm::make_second_range(Site.Inputs),
                                          Object));
    if (Own && Check.Goal)
      Out.Goals[*Check.Goal].Wanted.Path = Terms.boolean(false);
    return Own;
  });
  std::size_t FirstEncounter = Encounters.size();
  meetInputs(Site);
  for (const auto &[Of, Met] : Known.Does.of(*Site.Callee).Contacts) {
    std::vector<Note> Way = Known.Calls.wayTo(*Site.Callee, *Of);
    if (Met.Anywhere)
      Encounters.push_back({Now.Path, nullptr, Of, Way});
    for (unsigned Index : Met.Inputs)
      for (const Watched &Object : Now.Open) {
        Term Inside = Cells.inside(Object.Address, Object.Of->Ty,
                                   {regionOf(Site, Index)});
        Encounters.push_back(
            {Terms.both(Now.Path, Inside), Object.Address, Of, Way});
      }
  }
  settle(Checks, FirstEncounter, /*Final=*/true);
}

/// A callee that is verified on its own restores the objects that it knows of.
void Executor::assumeRestored(const CallSite &Site,
                              llvm::ArrayRef<Watched> Before, Heap Old) {
  const Function &Callee = *Site.Callee;
  auto Knows = [&](const Watched &Object) {
    return Known.Calls.contact(Callee, *Object.Of) &&
           llvm::none_of(llvm::make_second_range(Site.Inputs), [&](Term Input) {
             return Addresses::plainlyInside(Input, Object.Address);
           });
  };
  std::erase_if(Now.Open, [&](const Watched &Object) {
    return Object.As == Role::Opened && Knows(Object) && !Object.among(Before);
  });
  if (!Known.Visible.of(Callee).isPublic() || Callee.Assignment)
    openInputs(Site, /*Arguments=*/false);
  addCheckpoint(Terms.boolean(true), Now.Open, /*LocalOnly=*/true);
  for (const Watched &Object : std::vector(Now.Open)) {
    if (!Knows(Object) || Callee.Assignment || Object.Address == Site.Target)
      continue;
    for (const Applicable &Which : clausesOf(Object.Address, *Object.Of))
      if (Rules->includes(Part::LocalSlice, *Which.Conjunct, &Callee)) {
        Term Held = evaluate(*Which.Conjunct, Object.Address, Old).Holds;
        establish(Which, Object.Address, Terms.both(Object.When, Held), false,
                  {.Entry = "AC2"});
      }
  }
  assumeAfterCall(Site, Terms.boolean(true));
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
        handOut(Value, "gives " + Site.name(), coin(Doubt));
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

void Executor::callSummarised(CallSite &Site, bool Qualified) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Known.Does.of(Callee);
  std::string Doubt =
      Site.name() +
      (Site.Call.Repeated ? " runs on many objects"
       : Stack.size() > Options.InlineDepth
           ? " is nested more than " + std::to_string(Options.InlineDepth) +
                 " calls deep (--inline-depth)"
       : isRunning(Callee) ? " is recursive"
                           : " is too large to follow (--routine-size)") +
      ", so only what it may write and its [[post(...)]] are known";
  // Without the invariant, nothing could be said of the objects that it finds.
  bool Roams = Does.callsOut() ||
               llvm::any_of(Does.Contacts,
                            [](const auto &C) { return C.second.Anywhere; });
  bool Classic = !Qualified && !Roams &&
                 !(Known.Calls.isWayIn(Callee) && Callee.Post.empty() &&
                   &Callee == Stack.front().Routine);
  // Nothing else would look at the hazards in its body.
  if (Rules->relevant(Callee) || Options.checksSafety())
    noteCallee(Site, Classic || !Rules->relevant(Callee));
  if (Does.callsOut()) {
    // Unlike unknown code, it is not bound to mend what it writes.
    if (!Rules->relevant(Callee))
      damagePlaces(Site, Doubt);
    return callOut(Site, Doubt, Doubt);
  }
  if (Does.EndsIn)
    checkWatched({Site.Call, nullptr, Site.Where}, /*CallsOut=*/true,
                 coin(outOfSight(*Does.EndsIn)));

  record(Site, !Classic, Does.Contacts.empty(), Doubt);
  if (!Classic) {
    checkExport(Site, /*CallsOut=*/false, Terms.boolean(true));
    checkInputs(Site, Terms.boolean(true));
  }
  checkByCallGraph(Site, Classic, Doubt);
  checkPreconditions(Site, Rules->relevant(Callee) || Options.checksSafety());

  if (!Site.Call.Repeated)
    passPointersOn(Site, Doubt, Rules->relevant(Callee) && !Classic);
  Heap Old = Now.Cells;
  std::vector<Watched> Before = Now.Open;
  damageFrame(Site, Doubt);
  if (!Classic && !Does.Writes.empty())
    assumeRestored(Site, Before, Old);
  else if (Rules->relevant(Callee) && !Does.Writes.empty() &&
           !Site.Call.Repeated)
    addCheckpoint(Terms.boolean(true), Now.Open, /*LocalOnly=*/true);
  mayThrowUnfollowed(Site);
  finishUnknown(Site, Old, Doubt);
}

} // namespace invar
