// Calls whose callee cannot be followed, and constructs with no model.

#include "Executor.h"

#include "invar/IR/ThrowCauses.h"

namespace invar {

using Role = Watched::Role;

std::vector<Argument> Executor::handedOver(const CallSite &Site) {
  std::vector<Argument> Given = Site.Arguments;
  if (Site.Target && Site.Callee && Site.Callee->Owner) {
    OwnTypes.push_back({.Kind = TypeKind::Pointer,
                        .Element = Site.Callee->Owner->Ty,
                        .Writable = !Site.Callee->Const});
    Given.push_back({Site.Target, &OwnTypes.back()});
  }
  if (Site.Call.How != stmt::Dispatch::Direct || !Site.Callee->Body)
    return Given;
  // A body in sight may write what is mutable, or cast const away.
  for (const Origin &Place :
       llvm::make_first_range(Known.Does.of(*Site.Callee).Writes.Places)) {
    if (Place.Is != Origin::Kind::Input)
      continue;
    const Type *&Ty = (Place.Index ? Given[Place.Index - 1] : Given.back()).Ty;
    if (Ty->Kind == TypeKind::Pointer && !Ty->Writable) {
      OwnTypes.emplace_back(*Ty).Writable = true;
      Ty = &OwnTypes.back();
    }
  }
  return Given;
}

/// A throw in a body that is visible, but not followed, may or may not happen.
void Executor::mayThrowUnfollowed(const CallSite &Site) {
  if (Site.Call.How == stmt::Dispatch::Direct &&
      Known.Does.of(*Site.Callee).Throws && !Site.Callee->NoExcept)
    Departures.push_back({std::nullopt, nullptr, false,
                          split(freshBool("it is not worked out when " +
                                          Site.name() + " throws"))});
}

void Executor::finishUnknown(CallSite &Site, Heap Old,
                             const std::string &Doubt) {
  if (Site.destroys() && !Site.Call.OnOwnObject)
    release({Site.Target, Terms.integer(1), Site.Callee->Owner->Ty});
  if (!Site.Callee || !Site.Callee->NoExcept) {
    std::size_t Before = Departures.size();
    execute(stmt::MayThrow{Site.name() + cause::CalleeThrows});
    if (Site.creates() && !Site.Call.OnOwnObject &&
        Departures.size() != Before) {
      std::swap(Now, Departures.back().At);
      release({Site.Target, Terms.integer(1), Site.Callee->Owner->Ty});
      std::swap(Now, Departures.back().At);
    }
  }
  std::vector<Watched> Before = Now.Open;
  giveResult(Site, Doubt);
  // Whoever made the result had to close it, unless that is the library.
  bool Closed = Site.Slot && !(Site.Callee && Site.Callee->Library);
  if (Closed)
    std::erase_if(Now.Open, [&](const Watched &Object) {
      return !Object.among(Before) &&
             (Object.Address == Site.Slot ||
              Addresses::plainlyInside(Object.Address, Site.Slot));
    });
  if (Closed)
    if (const Class *Of = Site.Call.Result.Ty->Record)
      assumeClauses(
          Site.Slot, *Of, Terms.boolean(true), "AC1", [&](const Clause &C) {
            return Row.AC1 != Part::None && Rules->Clauses.at(&C).local();
          });
  if (Site.Callee && !Site.Callee->Body && !Site.Callee->Library)
    disclose(Known.Visible.of(*Site.Callee).isPublic()
                 ? VerifiedElsewhere
                 : "non-public functions in other files misuse no annotated "
                   "object or function that they find for themselves");
  if (Site.Callee)
    checkPostconditions(*Site.Callee, Site.Inputs, Old, /*Report=*/false);
  if (Site.creates())
    watchDependent(Site);
  if (Site.Callee && Site.Callee->NoReturn)
    abandon();
}

void Executor::callOut(CallSite &Site, const std::string &Why,
                       const std::string &Doubt) {
  Term Always = Terms.boolean(true);
  // A function that is only out of sight may well do no more than change its
  // arguments. A failure counts as a violation only if it happens even so.
  Term Harmless = Doubt.empty() ? Terms.boolean(false) : freshBool();
  Term Roams = Terms.negation(Harmless);
  if (!Doubt.empty())
    Out.Approximations.push_back(
        {Now.Path, Harmless, {Where, Doubt}, Out.Facts.size()});
  record(Site, true, false, Why);

  std::vector<Argument> Given = handedOver(Site);
  for (const Argument &Value : Given) {
    if (Value.Value != Site.Target || !(Site.creates() || Site.destroys()))
      handOut(Value, "gives " + Site.name(), Roams);
    for (const auto &[When, Pointer] : pointersBehind(Value))
      escape(Pointer.Value);
  }
  checkExport(Site, /*CallsOut=*/true, Roams);
  bool Unqualified =
      Site.Call.How == stmt::Dispatch::Direct && onOwnObject(Site);
  checkInputs(Site, Unqualified || (Site.Callee && Site.Callee->Library)
                        ? Roams
                        : Always);
  Term Held = Always;
  for (const Deferred &Check : checkWatched(Site, /*CallsOut=*/true, Roams)) {
    if (!Doubt.empty())
      Held = Terms.both(
          Held,
          Terms.substitute(Check.Holds, {{Harmless, Terms.boolean(false)}}));
    if (!Check.Goal)
      continue;
    Out.Goals[*Check.Goal].Consequences = Terms.both(Now.Path, Roams);
    Out.Goals[*Check.Goal].Remarks.push_back(
        {Always,
         {Site.Callee && level() == 0 ? Site.Callee->Where : Where,
          Why + ", so it may call back into " +
              (Check.Object.As == Role::Current ? "this " : "that ") +
              Check.Object.Of->DisplayName}});
  }
  checkPreconditions(Site, Site.Callee && Rules->relevant(*Site.Callee));

  // Where the rule assumes that nothing calls back, other objects stay intact.
  bool CallsBack = Row.BC1 != Part::None || Row.AS1 == Part::None;
  Heap Old = Now.Cells;
  std::vector<Watched> Before = Now.Open;
  std::size_t Writes = Out.Writes.size();
  for (const Argument &Value : Given)
    scrambleReach(Value, Doubt, Shallow);
  Now.Open = std::move(Before);
  Out.Writes.resize(Writes);
  if (!Doubt.empty())
    // Only the objects that own what it was given are open on its account.
    for (const Argument &Value : Given)
      if (Value.Ty->isAddress() && Value.Ty->Writable)
        openContainers({Value.Value, nullptr, Value.Ty->Element});
  Heap Near = Now.Cells;
  damage({std::nullopt, /*FromOutside=*/true, !CallsBack}, Doubt);
  Now.Cells = Now.Baseline = Cells.choose(Harmless, Near, Now.Cells);
  if (level() == 0)
    event(Site.name() + " may change whatever it can reach");

  Term Intact = Terms.either(Roams, Held);
  std::vector<Watched> Unchecked;
  for (const Watched &Object : std::vector(Now.Open)) {
    if (!CallsBack || !knownOutside(Object.Address) ||
        (Object.Address == Site.Target &&
         (Site.creates() || Site.destroys())) ||
        clausesOf(Object.Address, *Object.Of).empty()) {
      Unchecked.push_back(Object);
      continue;
    }
    assumeClauses(Object.Address, *Object.Of, Terms.both(Intact, Object.When),
                  "AC", [&](const Clause &C) {
                    bool Kept =
                        Rules->Clauses.at(&C).local() || Row.Dependents ||
                        (!relaxesRemote() && Object.As == Role::Current);
                    return Kept && Rules->includes(Row.BC1, C, Site.Callee);
                  });
  }
  if (Site.Callee && !Rules->countsAsPublic(*Site.Callee)) {
    openInputs(Site, /*Arguments=*/false);
    Unchecked = Now.Open;
  }
  if (Site.destroys())
    Unchecked.push_back(
        {Site.Target, Site.Callee->Owner, Role::Opened, 0, Always});
  addCheckpoint(Intact, std::move(Unchecked), /*LocalOnly=*/false);
  assumeAfterCall(Site, Intact);
  mayThrowUnfollowed(Site);
  finishUnknown(Site, Old, Doubt);
}

void Executor::callUnseenHelper(CallSite &Site) {
  std::string Doubt = "the body of " + Site.name() + " is not in this file";
  record(Site, !onOwnObject(Site), false, Doubt);
  checkPreconditions(Site, /*WithAsserts=*/false);
  // With its privileges it may open any object, and no file verifies that.
  if (level() == 0 && Row.AS1 != Part::None)
    undecided(routineName() + " breaks an invariant through " + Site.name(),
              Doubt);
  Heap Old = Now.Cells;
  std::vector<Argument> Given = handedOver(Site);
  for (const Argument &Value : Given)
    for (const auto &[When, Pointer] : pointersBehind(Value))
      escape(Pointer.Value);
  // A callee that makes the call answers only for its own objects.
  const CallSite Anything{Site.Call, nullptr, Site.Where};
  for (const Watched &Object : std::vector(Now.Open))
    if (level() != 0 && Object.Level == 0 && Object.Address != Site.Target &&
        knownOutside(Object.Address))
      for (const Applicable &Which : clausesOf(Object.Address, *Object.Of))
        checkWatched(Anything, Object, Which, /*CallsOut=*/true,
                     freshBool(Doubt));
  for (const Argument &Value : Given)
    for (const auto &[When, Pointer] : pointersBehind(Value))
      scrambleReach(Pointer, Doubt, Shallow);
  openInputs(Site, /*Arguments=*/true);
  damage({std::nullopt, /*FromOutside=*/true}, Doubt);
  Now.Baseline = Now.Cells;
  addCheckpoint(Terms.boolean(true), Now.Open, /*LocalOnly=*/true);
  finishUnknown(Site, Old, Doubt);
}

/// An object with no model, such as an insert iterator, may keep the pointers
/// that it was made from, and write through them whenever it is used.
void Executor::useKeptPointers(const CallSite &Site,
                               llvm::ArrayRef<Argument> Given,
                               const std::string &Doubt) {
  auto Opaque = [&](Term Address) -> Root * {
    std::optional<unsigned> Number = Address && Address->Result == Sort::Address
                                         ? Addresses::rootOf(Address)
                                         : std::nullopt;
    const Class *Of = Number ? Places.root(*Number).Ty->Record : nullptr;
    return Of && Of->Library && !Of->Library->Modelled ? &Places.root(*Number)
                                                       : nullptr;
  };
  std::vector<std::pair<Term, Argument>> Kept;
  for (const Argument &Value : Given)
    if (const Root *Object = Opaque(Value.Value))
      llvm::append_range(Kept, Object->Pointers);
  if (!Site.destroys())
    for (const auto &[When, Pointer] : Kept)
      scrambleReach(Pointer, Doubt);
  Root *Made = Opaque(Site.creates() ? Site.Target : Site.Slot);
  if (!Made)
    return;
  for (const Argument &Value : Site.Arguments)
    for (const auto &[When, Pointer] : pointersBehind(Value))
      if (Pointer.Ty->Writable)
        Kept.emplace_back(When, Pointer);
  // A reference to a temporary leads on to the pointers that it holds.
  for (const auto &Entry : std::vector(Kept))
    if (const Type *Pointee = Entry.second.Ty->Element; Pointee->Record)
      for (const Argument &Pointer : pointersIn({Entry.second.Value, Pointee}))
        Kept.emplace_back(Entry.first, Pointer);
  Made->Pointers = std::move(Kept);
}

void Executor::callLibrary(CallSite &Site) {
  const Function &Callee = *Site.Callee;
  std::string Doubt = "invar has no model of '" + Callee.Name + "'";
  std::vector<Argument> Given = handedOver(Site);
  bool Code = llvm::any_of(Site.Arguments, [&](const Argument &A) {
    return Known.Does.isCode(*A.Ty) && A.Value != Terms.null();
  });
  bool Maybe = llvm::any_of(Given, [&](const Argument &A) {
    // A void pointer may still plainly be an object with an invariant.
    return Known.Does.mayRunUserCode(*A.Ty) ||
           (A.Value == Stack.front().This && A.Value != Site.Target);
  });
  if (Spec && (Code || Maybe))
    return fail(Doubt);
  if (Callee.NoReturn && !Code && !Maybe) {
    if (!Callee.NoExcept)
      execute(stmt::MayThrow{Site.name() + cause::CalleeThrows});
    return execute(stmt::Stop{});
  }
  if (Code || Maybe) {
    useKeptPointers(Site, Given, Doubt);
    callOut(Site, Site.name() + " is given code to run", Code ? "" : Doubt);
    // Unlike a routine, it need not go through the routines of what it is
    // given.
    for (auto [Position, Value] : llvm::enumerate(Site.Arguments))
      if (Value.Ty->isAddress() &&
          (!Value.Ty->Element->Record || Position >= Callee.Parameters.size() ||
           Callee.Parameters[Position].Ty->Element != Value.Ty->Element))
        scrambleReach(Value, Doubt);
    return;
  }

  record(Site, true, true, "a library function that is given no code to run");
  disclose("a library function runs no code that it was given earlier");
  for (const Argument &Value : Given) {
    scrambleReach(Value, Doubt);
    // Its result may point into what it was given.
    for (const Argument &Pointer : pointersIn(Value))
      notePointerInUse(Pointer.Value);
  }
  useKeptPointers(Site, Given, Doubt);
  if (!Now.reachable())
    return;
  if (Spec)
    return giveResult(Site, Doubt);
  finishUnknown(Site, Now.Cells, Doubt);
}

void Executor::callPromised(CallSite &Site) {
  record(Site, true, true, "it is declared callback-free");
  if (!Site.Callee->Body)
    disclose("'" + Site.Callee->Name + "' is callback-free, as declared");
  checkPreconditions(Site, /*WithAsserts=*/true);
  if (Site.Callee->Body)
    passPointersOn(Site, Site.name() + " may keep the pointer",
                   Known.Calls.isEntryPoint(*Site.Callee));
  else if (llvm::any_of(Site.Arguments, [&](const Argument &Value) {
             return Known.Hierarchy.grantsWrites(*Value.Ty);
           }))
    disclose("'" + Site.Callee->Name +
             "' keeps no pointer into an object with an invariant");
  Heap Old = Now.Cells;
  for (const Argument &Value : handedOver(Site)) {
    for (const auto &[When, Pointer] : pointersBehind(Value)) {
      escape(Pointer.Value);
      scrambleReach(Pointer, "", Shallow);
    }
  }
  damage({std::nullopt, /*FromOutside=*/true, /*SparesAnnotated=*/true}, "");
  finishUnknown(Site, Old, "");
}

void Executor::execute(const stmt::Unmodelled &S) {
  std::string Doubt = "invar has no model of " + S.What;
  std::vector<Argument> Given;
  for (const Argument &Value : S.Touches)
    Given.push_back({value(Value.Value), Value.Ty});
  if (Spec && !S.Confined)
    return fail(Doubt);
  for (const Argument &Value : Given)
    scrambleReach(Value, Doubt);
  if (S.Confined)
    return;
  if (level() == 0)
    undecided(routineName() + " breaks an invariant here", Doubt);
  for (unsigned Number = 0, End = Places.now().Roots; Number < End; ++Number)
    Now.Escaped.set(Number);
  damage({std::nullopt, /*FromOutside=*/true}, Doubt);
  Now.Baseline = Now.Cells;
}

} // namespace invar
