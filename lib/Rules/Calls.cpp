// Calls that are followed into their callee: unqualified and qualified ones.

#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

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

bool Executor::mustSummarise(const CallSite &Site) const {
  auto Running = llvm::drop_begin(Stack, Spec ? Spec->FirstActivation : 0);
  // The search for leading asserts enters the routine a second time, and must
  // get as far as the routine itself does.
  const bool Again = Spec && Spec->Collects == Reading::Asserts::Leading;
  return Site.Call.Repeated ||
         llvm::range_size(Running) - Again > Options.InlineDepth ||
         llvm::any_of(Running, [&](const Activation &A) {
           return A.Routine == Site.Callee;
         });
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
  if (!Visible && !Known.Visible.of(*Callee).isPublic())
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
  if (mustSummarise(Site))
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

/// Whether the callee overwrites all that has been changed of its target's
/// clauses, and makes no use of it, as 'clear' does after a move.
bool Executor::onlyRepairs(const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  if (Callee.Kind != FunctionKind::Method || Known.Does.of(Callee).callsOut() ||
      llvm::none_of(Now.Open, [&](const Watched &Object) {
        return Object.Address == Site.Target && Object.As == Role::Opened &&
               Object.Level == level();
      }))
    return false;
  std::vector<Applicable> Clauses = clausesOf(Site.Target, *Callee.Owner);
  llvm::SetVector<const Field *> Changed;
  for (const Touch &Write :
       llvm::drop_begin(Out.Writes, Stack[level()].FirstWrite))
    for (const Container &Outer : Places.containers(Write.Address))
      if (Outer.Object == Site.Target &&
          llvm::any_of(Clauses, [&](const Applicable &A) {
            return Rules->Clauses.at(A.Conjunct)
                .Fields.contains(Outer.Path.front());
          }))
        Changed.insert(Known.Unit.fieldWithTag(Outer.Path.front()));
  if (Changed.empty())
    return false;

  // On trial, with those fields unknown, nothing that it does may depend on
  // them.
  Savepoint Point = save();
  Capture Ignored;
  Journal Changes;
  llvm::SaveAndRestore KeepState(Now);
  llvm::SaveAndRestore KeepSink(Sink, &Ignored);
  llvm::SaveAndRestore KeepLog(Log, &Changes);
  Epoch *Broken = Cells.epoch({});
  for (const Field *Member : Changed) {
    Region Whole{Terms.member(Site.Target, *Member), Terms.integer(1),
                 Member->Ty};
    Now.Cells = Cells.after(Now.Cells, HeapNode::Havoc{{Area{Whole}}, Broken});
  }
  Now.Path = Terms.boolean(true);
  CallSite Trial = Site;
  runBody(Trial, /*Qualified=*/false, {});
  std::vector<Term> Observed{Now.Path};
  if (Now.reachable()) {
    if (Site.Call.Result.Value && Site.Call.Result.Ty->isScalar())
      Observed.push_back(value(Site.Call.Result.Value));
    for (const Applicable &Which : Clauses)
      Observed.push_back(
          evaluate(*Which.Conjunct, Site.Target, Now.Cells).Holds);
  }
  for (const Touch &Store : Changes.Stores)
    if (const Field *Member = Places.fieldAt(Store.Address);
        !Member || !Member->Hidden)
      llvm::append_range(Observed, std::array{Store.When, Store.Value});
  restore(Point);
  bool Reads = false;
  walk(Observed, [&](Term T) {
    Reads |= llvm::is_contained(llvm::make_second_range(Broken->Cells), T->Sym);
    return !Reads;
  });
  return !Reads;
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

bool Executor::changedSince(std::size_t FirstWrite, Heap Baseline) const {
  const Activation &Running = Stack.back();
  const Function &Callee = *Running.Routine;
  auto IsOwn = [&](Term Address) {
    std::optional<unsigned> Number = Addresses::rootOf(Address);
    // Its copies of arguments and its result are temporaries of the caller.
    return Number >= Running.FirstRoot ||
           llvm::any_of(Running.Private, [&](Term Object) {
             return Address == Object ||
                    Addresses::plainlyInside(Address, Object);
           });
  };
  return Callee.Kind == FunctionKind::Constructor || Now.Baseline != Baseline ||
         llvm::any_of(
             llvm::drop_begin(Out.Writes, FirstWrite),
             [&](const Touch &Write) { return !IsOwn(Write.Address); });
}

/// What the callee was not obliged to restore is open for its caller.
void Executor::handBack(bool Pure, bool Throws) {
  unsigned Level = Stack.size() - 1;
  const Function &Callee = *Stack.back().Routine;
  std::vector<Watched> Left;
  std::erase_if(Now.Open, [&](const Watched &Object) {
    if (Object.Level != Level)
      return false;
    bool Current = Object.As == Role::Current;
    bool Gone = Callee.Kind == FunctionKind::Destructor ||
                (Callee.Kind == FunctionKind::Constructor && Throws);
    bool Refined = llvm::any_of(
        Known.Hierarchy.refinementsOf(*Object.Of), [&](const Class *Subclass) {
          return Current ? !Rules->verifiedUnder(Callee, *Subclass)
                         : Callee.Transfer != Special::None;
        });
    if (Current ? !Pure && !Gone && Callee.Kind != FunctionKind::Constructor &&
                      (Refined || !Known.Visible.of(Callee).isPublic())
                : Refined)
      Left.push_back(Object);
    return true;
  });
  llvm::SaveAndRestore NoLongerRunning(Stack.back().Qualified, false);
  for (const Watched &Object : Left)
    open(Object.Address, *Object.Of, Object.When,
         levelThatKnows(Object.Address, *Object.Of));
}

void Executor::watchDependent(const CallSite &Site) {
  const Class &Of = *Site.Callee->Owner;
  if (Row.Dependents && !Site.Call.OnOwnObject && Now.reachable() &&
      llvm::any_of(Known.Hierarchy.invariantOf(Of), [&](const Clause *C) {
        return !Rules->Clauses.at(C).local();
      }))
    Now.Open.push_back(
        {Site.Target, &Of, Role::Dependent, 0, Terms.boolean(true)});
}

void Executor::callQualified(CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Known.Does.of(Callee);
  Term Always = Terms.boolean(true);
  noteCallee(Site, /*Classic=*/false);
  record(Site, true, false, "");
  std::size_t Record = Result.Calls.size();
  bool Recorded = level() == 0;
  checkExport(Site, Does.callsOut(), Always);
  checkInputs(Site, Always);
  std::vector<Deferred> Checks = checkWatched(Site, /*CallsOut=*/false, Always);
  std::size_t FirstEncounter = Encounters.size();
  meetInputs(Site);
  // Once the target is known to be consistent, its preconditions may rely on
  // it.
  settle(Checks, FirstEncounter, /*Final=*/false);
  if (Site.Target && !Site.creates())
    assumeClauses(
        Site.Target, *Callee.Owner, Always, "NCA", [&](const Clause &C) {
          return Row.BC1 != Part::None && Callee.Owner->derivesFrom(*C.Owner) &&
                 !Site.Call.OnOwnObject &&
                 Rules->includes(Part::LocalSlice, C, &Callee);
        });
  checkPreconditions(Site, /*WithAsserts=*/true);

  std::size_t FirstWrite = Out.Writes.size();
  Heap Baseline = Now.Baseline;
  runBody(Site, /*Qualified=*/true, [&](bool Throws) {
    Activation &Running = Stack.back();
    Running.Private = {Site.Inputs.lookup(Callee.Result.Value)};
    for (const Parameter &P : Callee.Parameters)
      if (P.Ty->Record)
        Running.Private.push_back(Site.Inputs.lookup(P.Variable));
    bool Pure = !changedSince(FirstWrite, Baseline);
    leave(Site.Inputs, Throws, Pure);
    handBack(Pure, Throws);
  });
  bool Apart = settle(Checks, FirstEncounter, /*Final=*/true);
  if (Site.destroys() && !Site.Call.OnOwnObject)
    release({Site.Target, Terms.integer(1), Callee.Owner->Ty});
  if (Site.creates())
    watchDependent(Site);

  if (!Recorded)
    return;
  Encounters.resize(FirstEncounter);
  CallRecord &Entry = Result.Calls[Record - 1];
  bool Reaches = llvm::any_of(Now.Open, [&](const Watched &Object) {
    return Known.Calls.contact(Callee, *Object.Of).has_value();
  });
  Entry.CallbackFree = !Does.callsOut() && (Checks.empty() ? !Reaches : Apart);
  Entry.Reason =
      Does.callsOut()
          ? "it calls out: " + Known.Calls.wayOut(Callee).back().Text
      : !Reaches && Checks.empty() ? "on the call graph it reaches no class of "
                                     "the current or an opened object"
      : Checks.empty() ? "it may reach the current object or an opened one, "
                         "but BC1 asks nothing of them for its slice"
      : Apart
          ? "it reaches such a class only through other objects"
          : "it may reach the current object or an opened one, so BC1 applies";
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
  if (!Classic && Known.Calls.isWayIn(*Site.Callee))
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
