// Choosing how a call is treated, and running a body in place.

#include "Executor.h"

namespace invar {

using stmt::Dispatch;
using Role = Watched::Role;

CallSite Executor::prepare(const stmt::Call &S) {
  CallSite Site{S, S.Callee, Where, value(S.Target)};
  for (const Argument &A : S.Arguments)
    Site.Arguments.push_back({value(A.Value), A.Ty});
  if (S.Result.Value && !S.Result.Ty->isScalar())
    Site.Slot = value(S.Result.Value);
  if (!S.Callee)
    return Site;
  if (S.Callee->This && Site.Target)
    Site.Inputs[S.Callee->This] = Site.Target;
  for (auto [P, A] : llvm::zip(S.Callee->Parameters, Site.Arguments))
    Site.Inputs[P.Variable] = A.Value;
  // va_arg may give any of them.
  if (S.Callee->Body)
    for (const Argument &Extra : variadicArguments(*S.Callee, Site.Arguments))
      for (const Argument &Pointer : pointersIn(Extra))
        notePointerInUse(Pointer.Value);
  if (const Argument &Slot = S.Callee->Result;
      Slot.Value && !Slot.Ty->isScalar())
    Site.Inputs[Slot.Value] =
        Site.Slot ? Site.Slot : Places.allocate({Slot.Ty});
  return Site;
}

bool Executor::onOwnObject(const CallSite &Site) const {
  if (!Site.Target || Site.Callee->Kind != FunctionKind::Method)
    return false;
  for (const Activation &Running : llvm::reverse(Stack)) {
    if (Running.This == Site.Target || Running.Current == Site.Target)
      return true;
    if (Running.Qualified || !Running.Routine)
      break;
  }
  return false;
}

bool Executor::isRunning(const Function &Callee) const {
  return llvm::any_of(
      llvm::drop_begin(Stack, Spec ? Spec->FirstActivation : 0),
      [&](const Activation &A) { return A.Routine == &Callee; });
}

bool Executor::mustSummarise(const CallSite &Site) const {
  const std::size_t Depth = Stack.size() - (Spec ? Spec->FirstActivation : 0);
  // The search for leading asserts enters the routine a second time, and must
  // get as far as the routine itself does.
  const bool Again = Spec && Spec->Collects == Reading::Asserts::Leading;
  return Site.Call.Repeated || Depth - Again > Options.InlineDepth ||
         isRunning(*Site.Callee);
}

void Executor::execute(const stmt::Call &S) {
  CallSite Site = prepare(S);
  const Function *Callee = S.Callee;
  bool Visible = S.How == Dispatch::Direct && Callee->Body;
  if (S.How == Dispatch::Direct && !Visible) {
    if (Callee->Library)
      return callLibrary(Site);
    if (Callee->NoReturn && Spec)
      return execute(stmt::Stop{});
  }
  if (Spec) {
    if (Visible && !mustSummarise(Site))
      return runBody(Site,
                     !onOwnObject(Site) && !S.OnOwnObject &&
                         !Known.Calls.runsInPlace(*Callee),
                     {});
    if (seeksAssertsInInitializers())
      return giveResult(Site, "the result of " + Site.name() + " is unknown");
    return fail("a condition calls " + Site.name() + ", which " +
                (Visible ? "is recursive, or deeper than --inline-depth"
                 : S.How == Dispatch::Direct  ? "has no body in this file"
                 : S.How == Dispatch::Virtual ? "is virtual"
                                              : "can be any function"));
  }
  if (S.How == Dispatch::Indirect)
    return callOut(Site, Site.name() + " can be any function", "");
  if (S.How == Dispatch::Virtual)
    return callOut(Site, Site.name() + " is virtual", "");

  const Effect &Does = Known.Does.of(*Callee);
  if (Callee->CallbackFree &&
      (!Visible || Does.callsOut() || !Does.Contacts.empty()))
    return callPromised(Site);
  if (!Visible && !Rules->countsAsPublic(*Callee))
    return callUnseenHelper(Site);
  if (!Visible) {
    std::string Doubt = "the body of " + Site.name() + " is not in this file";
    // What it does on its way to ending the program leaves a query pure.
    std::size_t Before = Departures.size();
    bool HadWritten = Wrote;
    callOut(Site, Doubt, Doubt);
    if (Callee->NoReturn && Departures.size() == Before)
      Wrote = HadWritten;
    return;
  }

  // The constructor and destructor of a local without an invariant are part of
  // the routine that declares it.
  std::optional<unsigned> Local =
      Site.Target ? Addresses::rootOf(Site.Target) : std::nullopt;
  bool Guard = (Site.creates() || Site.destroys()) && Local &&
               Site.Target == Places.addressOf(*Local) &&
               !Places.root(*Local).Dynamic && Callee->Pre.empty() &&
               !Known.Hierarchy.guarded(*Callee->Owner);
  bool Qualified =
      !Guard && !onOwnObject(Site) && !Known.Calls.runsInPlace(*Callee);
  if (mustSummarise(Site) || prefersFrame(Site))
    callSummarised(Site, Qualified);
  else if (Qualified && Rules->relevant(*Callee) && !onlyRepairs(Site))
    callQualified(Site);
  else
    callInPlace(Site);
}

void Executor::runBody(CallSite &Site, bool Qualified,
                       llvm::function_ref<void(bool Throws)> AtExit) {
  const Function &Callee = *Site.Callee;
  Activation Running{&Callee,    Site.Target, Qualified,
                     Site.Where, {},          Now.Cells};
  for (Term Input : llvm::make_second_range(Site.Inputs))
    if (Input->Result == Sort::Address)
      Running.Inputs.push_back(Input);
  Running.FirstRoot = Places.now().Roots;
  Running.FirstEncounter = Encounters.size();
  Running.FirstWrite = Out.Writes.size();
  Stack.push_back(std::move(Running));
  Bindings Outer = std::exchange(Now.Variables, Site.Inputs);
  std::size_t FirstDeparture = Departures.size(),
              FirstRetarget = Retargets.size();
  if (Qualified && !Spec && Site.Target &&
      Known.Hierarchy.guarded(*Callee.Owner))
    Now.Open.push_back({Site.Target, Callee.Owner, Role::Current, level(),
                        Terms.boolean(true),
                        Site.creates() ? Where : Location{}});

  run(*Callee.Body);

  auto Return = [&](bool Throws) {
    if (!Now.reachable())
      return;
    Term Value = nullptr;
    if (!Throws && Site.Call.Result.Value && Site.Call.Result.Ty->isScalar())
      Value = Callee.Result.Value
                  ? value(Callee.Result.Value)
                  : arbitrary(Site.Call.Result.Ty, "there is no result");
    if (AtExit)
      AtExit(Throws);
    Now.Variables = Outer;
    retargetVariables(FirstRetarget);
    if (Value)
      Now.Variables[Site.Call.Result.Value] = Value;
  };
  std::vector<Departure> Thrown = takeDepartures(FirstDeparture);
  for (Departure &Leaving : Thrown) {
    if (Callee.NoExcept)
      continue;
    if (Leaving.Speculative && Qualified) {
      // The callee has proved nothing about this way out.
      std::erase_if(Leaving.At.Open, [&](const Watched &Object) {
        return Object.Level == level();
      });
      Leaving.At.Variables = Outer;
      Departures.push_back(std::move(Leaving));
      continue;
    }
    std::swap(Now, Leaving.At);
    Return(/*Throws=*/true);
    std::swap(Now, Leaving.At);
    Departures.push_back(std::move(Leaving));
  }
  Return(/*Throws=*/false);
  Stack.pop_back();
}

void Executor::callInPlace(CallSite &Site) {
  const Function &Callee = *Site.Callee;
  // The asserts of a mere check say nothing about how it may be called.
  bool Contract =
      Rules->relevant(Callee) && !Known.Does.of(Callee).Writes.empty();
  checkPreconditions(Site, Contract);
  if (!Callee.GetterOf && !Callee.Library && !Callee.Defaulted)
    record(Site,
           !onOwnObject(Site) && !Known.Calls.runsInPlace(Callee) &&
               !Site.creates() && !Site.destroys(),
           !Known.Does.of(Callee).callsOut(),
           Rules->relevant(Callee) || Known.Does.of(Callee).callsOut()
               ? "its body runs in place, and each call in it is checked"
               : "on the call graph it reaches no class with an invariant");
  if (Site.creates())
    open(Site.Target, *Callee.Owner, Terms.boolean(true), level());
  runBody(Site, /*Qualified=*/false, [&](bool Throws) {
    if (Throws && Site.creates() && !Site.Call.OnOwnObject)
      release({Site.Target, Terms.integer(1), Callee.Owner->Ty});
    if (Throws)
      return;
    Bindings Final = Site.Inputs;
    if (const Argument &Value = Callee.Result;
        Value.Value && Value.Ty->isScalar())
      Final[Value.Value] = value(Value.Value);
    checkPostconditions(Callee, Final, Stack.back().Entry, level() == 0);
  });
}

void Executor::giveResult(CallSite &Site, const std::string &Approximation) {
  const Argument &Slot = Site.Call.Result;
  if (!Slot.Value)
    return;
  if (Site.Slot)
    return scramble({Site.Slot, Terms.integer(1), Slot.Ty}, Approximation);
  Term Value = arbitrary(Slot.Ty, Approximation);
  Now.Variables[Slot.Value] = Value;
  if (!Site.Callee)
    return;
  if (Site.Callee->Result.Value)
    Site.Inputs[Site.Callee->Result.Value] = Value;
  if (Site.Callee->ReturnsReference)
    assume(Places.nonNull(Value));
}

void Executor::openInputs(const CallSite &Site, bool Arguments) {
  auto Open = [&](Term Object, const Class *Of) {
    if (Object && Of)
      open(Object, *Of, Places.nonNull(Object), levelThatKnows(Object, *Of));
  };
  if (!Site.destroys())
    Open(Site.Target, Site.Callee->Owner);
  if (Arguments)
    for (const Argument &A : Site.Arguments)
      if (!A.Ty->isAddress() || A.Ty->Writable)
        Open(A.Value, classOf(A.Ty));
}

void Executor::noteCallee(const CallSite &Site, bool Classic) {
  if (!Classic && Known.Calls.isEntryPoint(*Site.Callee))
    return;
  Task Needed{Site.Callee, nullptr, Classic, Result.Subject.MayBeOpen};
  for (const Watched &Object : Now.Open)
    if (Object.Since && !Object.When->isFalse())
      Needed.MayBeOpen.insert(Object.Of);
  Result.Callees.push_back(std::move(Needed));
}

void Executor::record(const CallSite &Site, bool Qualified, bool CallbackFree,
                      std::string Reason) {
  if (level() == 0 && !Spec)
    Result.Calls.push_back(
        {Site.Callee ? Site.Callee->Name : Site.Call.Spelling, Site.Where,
         Qualified, CallbackFree, std::move(Reason)});
}

} // namespace invar
