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
      for (const Enclosing &Outer : Places.enclosing(Pointer.Value, true))
        if (Pointer.Ty->Writable && readsPart(Outer, *Outer.Of))
          return false;
  Result.MetBulkyCallee = true;
  if (Result.Subject.Follows == Detail::Brief)
    Places.Allowance = Options.RoutineSize / BriefShare;
  return Result.Subject.Follows == Detail::Coarse;
}

std::vector<Watched> Executor::workedOn(const Function &Callee,
                                        const Bindings &Inputs) {
  std::vector<Watched> Objects;
  auto Add = [&](Term Variable, const Class *Of) {
    if (Term Object = Inputs.lookup(Variable); Object && Of)
      Objects.push_back({Object, Of, Role::Opened, 0, Places.nonNull(Object)});
  };
  if (Callee.This)
    Add(Callee.This, Callee.Owner);
  else
    for (const Parameter &P : Callee.Parameters)
      if (P.Ty->isAddress())
        Add(P.Variable, classOf(P.Ty));
  return Objects;
}

void Executor::checkApart(const CallSite &Site, bool Classic,
                          const std::string &Doubt) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Known.Does.of(Callee);
  Term Uncovered = Terms.boolean(false);
  // It does not know that an input is a part of another object that it meets.
  for (const Argument &Given : handedOver(Site)) {
    if (!Given.Ty->isAddress() || Does.Writes.empty())
      continue;
    const Class *Part = classOf(Given.Ty);
    for (const Enclosing &Outer : Places.enclosing(Given.Value))
      if (Known.Calls.contact(Callee, *Outer.Of) &&
          !(Part && Known.Hierarchy.annotated(*Part) &&
            llvm::is_contained(Outer.Path, OwnedStep)) &&
          (readsPart(Outer, *Outer.Of) ||
           (Outer.Object == Site.Target && !Callee.Post.empty())))
        Uncovered = Terms.either(Uncovered, Outer.When);
  }
  // Nor that the callers of this routine may have other objects open.
  if (Classic && !Result.Subject.Classic)
    for (const Class *Open : Result.Subject.MayBeOpen)
      if (std::optional<Contact> Met = Known.Calls.contact(Callee, *Open);
          Met && (!Callee.This || Met->Inputs != std::set{0U} ||
                  !Known.Hierarchy.related(*Open, *Callee.Owner)))
        Uncovered = Terms.boolean(true);
  if (Uncovered->isFalse())
    return;
  const Term Path = std::exchange(Now.Path, Terms.both(Now.Path, Uncovered));
  undecided(routineName() + " breaks an invariant through " + Site.name(),
            Doubt);
  Now.Path = Path;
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
                                        /*CallsOut=*/false, freshBool(Doubt)))
            Checks.push_back(std::move(*Check));
  // An unqualified call asks nothing of the object that it works on.
  std::erase_if(Checks, [&](const Deferred &Check) {
    bool Own =
        Classic &&
        llvm::any_of(
            workedOn(*Site.Callee, Site.Inputs), [&](const Watched &Object) {
              return Object.Address == Check.Object.Address &&
                     Known.Hierarchy.related(*Object.Of, *Check.Object.Of);
            });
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
                 !(Known.Calls.isEntryPoint(Callee) && Callee.Post.empty() &&
                   &Callee == Stack.front().Routine);
  // Nothing else would look at the hazards in its body.
  if (Rules->relevant(Callee) || Options.checksSafety())
    noteCallee(Site, Classic || !Rules->relevant(Callee));
  checkApart(Site, Classic, Doubt);
  if (Does.callsOut()) {
    // Unlike unknown code, it is not bound to mend what it writes.
    if (!Rules->relevant(Callee))
      damagePlaces(Site, Doubt);
    return callOut(Site, Doubt, Doubt);
  }
  if (Does.EndsIn)
    checkWatched({Site.Call, nullptr, Site.Where}, /*CallsOut=*/true,
                 freshBool(outOfSight(*Does.EndsIn)));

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
  // It may have changed them through any of its inputs.
  for (const Watched &Object : workedOn(Callee, Site.Inputs))
    if (Classic && !Site.destroys() && !Site.Call.Repeated &&
        mayAffect(Callee, *Object.Of))
      open(Object.Address, *Object.Of, Object.When,
           levelThatKnows(Object.Address, *Object.Of));
  const bool Changes = !Does.Writes.empty() ||
                       llvm::any_of(Site.Arguments, [](const Argument &Given) {
                         return Given.Ty->Record;
                       });
  if (Changes && !Classic)
    assumeRestored(Site, Before, Old);
  else if (Changes && Rules->relevant(Callee) && !Site.Call.Repeated)
    addCheckpoint(Terms.boolean(true), Now.Open, /*LocalOnly=*/true);
  mayThrowUnfollowed(Site);
  finishUnknown(Site, Old, Doubt);
}

} // namespace invar
