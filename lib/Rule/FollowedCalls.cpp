#include "FollowedCalls.h"

#include "MovedFrom.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {

using Role = Watched::Role;

/// The fields of a target that the routine has changed and that clauses read.
llvm::SetVector<const Field *>
FollowedCalls::changedFields(Term Target, llvm::ArrayRef<Applicable> Clauses) {
  llvm::SetVector<const Field *> Changed;
  for (const Touch &Write : M.Log.writesSince(Stack[level()].FirstWrite))
    for (const Enclosing &Outer : Addresses.enclosing(Write.Address))
      if (Outer.Object == Target &&
          llvm::any_of(Clauses, [&](const Applicable &A) {
            return Rules.Clauses.at(A.Conjunct)
                .Fields.contains(Outer.Path.front());
          }))
        Changed.insert(Known.Unit.fieldWithTag(Outer.Path.front()));
  return Changed;
}

/// Whether the callee overwrites all that has been changed of its target's
/// clauses, and makes no use of it, as 'clear' does after a move.
bool FollowedCalls::onlyRepairs(const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  if (Callee.Kind != FunctionKind::Method || Site.LateBound ||
      Known.Effects.of(Callee).callsOut() ||
      llvm::none_of(Now.Open, [&](const Watched &Object) {
        return Object.Address == Site.Target && Object.As == Role::Opened &&
               Object.Level == level();
      }))
    return false;
  const std::vector<Applicable> Clauses =
      Objects.clausesOf(Site.Target, *Callee.Owner);
  const auto Changed = changedFields(Site.Target, Clauses);
  if (Changed.empty())
    return false;

  // On trial, with those fields unknown, nothing that it does may depend on
  // them.
  const std::unique_ptr<Machine> Trial = M.trial();
  const Moment Start = Addresses.now();
  Epoch *Broken = Memory.epoch({});
  for (const Field *Member : Changed) {
    Region Whole{Terms.member(Site.Target, *Member), Terms.integer(1),
                 Member->Ty};
    Trial->Now.Memory =
        Memory.after(Trial->Now.Memory, HeapNode::Havoc{{Area{Whole}}, Broken});
  }
  CallSite Again = Site;
  Trial->runBody(Again, /*Qualified=*/false);
  std::vector<Term> Observed{Trial->Now.Path};
  // What a loop or a summary leaves unknown may come from the old value.
  const bool Vague = Trial->Log.AbstractsLoops || Trial->Log.Summarises;
  bool Reads = false;
  if (Trial->Now.reachable()) {
    if (Site.Call.Result.Value && Site.Call.Result.Ty->isScalar())
      Observed.push_back(Trial->value(Site.Call.Result.Value));
    for (const Applicable &Which : Clauses) {
      Observed.push_back(ClauseReader(*Trial)
                             .read(*Which.Conjunct, Site.Target,
                                   Trial->Now.Memory,
                                   Rules.Clauses.at(Which.Conjunct).Anchored)
                             .Holds);
      Reads |= Vague && Addresses.newer(Observed.back(), Start);
    }
  }
  for (const Touch &Store : Trial->Log.Stores)
    if (const Field *Member = Addresses.fieldAt(Store.Address);
        !Member || !Member->Hidden)
      llvm::append_range(Observed, std::array{Store.When, Store.Value});
  walk(Observed, [&](Term T) {
    Reads |= T->is(Op::Apply) && T->Sym->Kind == Symbol::Role::Memory &&
             llvm::is_contained(llvm::make_second_range(Broken->Cells), T->Sym);
    return !Reads;
  });
  return !Reads;
}

/// Whether the callee that is running has changed what outlives it.
bool FollowedCalls::hasChanged(const CallSite &Site, Heap Baseline) const {
  const Activation &Running = Stack.back();
  const Function &Callee = *Running.Routine;
  // Its copies of arguments and its result are temporaries of the caller.
  std::vector<Term> Private{Site.Inputs.lookup(Callee.Result.Value)};
  for (const Parameter &P : Callee.Parameters)
    if (P.Ty->Record)
      Private.push_back(Site.Inputs.lookup(P.Variable));
  auto Outlives = [&](const Touch &Write) {
    return Addresses::rootOf(Write.Address) < Running.FirstRoot &&
           llvm::none_of(
               Private,
               [&](Term Object) {
                 return Write.Address == Object ||
                        Addresses::plainlyInside(Write.Address, Object);
               });
  };
  return Callee.Kind == FunctionKind::Constructor || Now.Baseline != Baseline ||
         llvm::any_of(M.Log.writesSince(Running.FirstWrite), Outlives);
}

/// What the callee was not obliged to restore is open for its caller.
void FollowedCalls::handBack(bool Pure, bool Throws) {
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
          return Current ? !Rules.verifiedUnder(Callee, *Subclass)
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
    Objects.open(Object.Address, *Object.Of, Object.When);
}

void FollowedCalls::inPlace(CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const Effect &Does = Known.Effects.of(Callee);
  Calls.checkPreconditions(Site,
                           Rules.bindsAsserts(Callee, /*Qualified=*/false));
  if (!Callee.GetterOf && !Callee.Library && !Callee.Defaulted)
    Calls.record(
        Site, Site.Qualified && !Site.creates() && !Site.destroys(),
        !Does.callsOut(),
        Rules.relevant(Callee) || Does.callsOut()
            ? "its body runs in place, and each call in it is checked"
            : "on the call graph it reaches no class with an invariant");
  if (Site.creates())
    Objects.open(Site.Target, *Callee.Owner, Always, level());
  M.runBody(Site, /*Qualified=*/false, [&](Exit How) {
    if (How != Exit::Returns && Site.creates() && !Site.Call.OnOwnObject)
      Objects.release({Site.Target, Terms.integer(1), Callee.Owner->Ty});
    if (How != Exit::Returns)
      return;
    Bindings Final = Site.Inputs;
    if (const Argument &Value = Callee.Result;
        Value.Value && Value.Ty->isScalar())
      Final[Value.Value] = M.value(Value.Value);
    Goals.checkPostconditions(Callee, Final, Stack.back().Entry, level() == 0);
  });
}

void FollowedCalls::explain(const Function &Callee, bool Checked, bool Apart,
                            CallRecord &Entry) const {
  const bool CallsOut = Known.Effects.of(Callee).callsOut();
  const bool Reaches = llvm::any_of(Now.Open, [&](const Watched &Object) {
    return Known.Calls.contact(Callee, *Object.Of).has_value();
  });
  Entry.CallbackFree = !CallsOut && (Checked ? Apart : !Reaches);
  Entry.Reason =
      CallsOut ? "it calls out: " + Known.Calls.wayOut(Callee).back().Text
      : !Reaches && !Checked ? "on the call graph it reaches no class of "
                               "the current or an opened object"
      : !Checked ? "it may reach the current object or an opened one, "
                   "but BC1 asks nothing of them for its slice"
      : Apart
          ? "it reaches such a class only through other objects"
          : "it may reach the current object or an opened one, so BC1 applies";
}

void FollowedCalls::qualified(CallSite &Site) {
  const Function &Callee = *Site.Callee;
  Calls.noteCallee(Site, Task::Role::Routine);
  // No other is recorded until this call has returned.
  CallRecord *Entry = Calls.record(Site, true, false, "");
  Calls.checkExport(Site, &Callee, Known.Effects.of(Callee).callsOut(), Always);
  Calls.checkInputs(Site, Always);
  std::vector<Deferred> Checks =
      Calls.checkWatched(Site, &Callee, /*CallsOut=*/false,
                         [&](const Watched &) { return Always; });
  const std::size_t First = Objects.Encounters.size();
  Calls.meetInputs(Site, Always);
  // Once the target is known to be consistent, its preconditions may rely on
  // it.
  Calls.settle(Checks, First, /*Final=*/false);
  if (Site.Target && !Site.creates())
    Goals.assumeClauses(
        Site.Target, *Callee.Owner, Always, "NCA", [&](const Clause &C) {
          return Row.BC1 != Part::None && Callee.Owner->derivesFrom(*C.Owner) &&
                 !Site.Call.OnOwnObject &&
                 !MovedFrom(Rules, Terms)
                      .accepts(Callee, Site.Target, Site.Target, C) &&
                 Rules.includes(Part::LocalSlice, C, &Callee);
        });
  Calls.checkPreconditions(Site,
                           Rules.bindsAsserts(Callee, /*Qualified=*/true));

  const Heap Baseline = Now.Baseline;
  if (Site.Target && Known.Hierarchy.guarded(*Callee.Owner))
    Now.Open.push_back({Site.Target, Callee.Owner, Role::Current,
                        static_cast<unsigned>(Stack.size()), Always,
                        Site.creates() ? M.Where : Location{}});
  const std::size_t Outer =
      std::exchange(Objects.FirstEncounter, Objects.Encounters.size());
  M.runBody(Site, /*Qualified=*/true, [&](Exit How) {
    // The callee has proved nothing about a way out that does not count.
    if (How == Exit::MightThrow) {
      std::erase_if(Now.Open, [&](const Watched &Object) {
        return Object.Level == level();
      });
      return;
    }
    const bool Pure = !hasChanged(Site, Baseline);
    Exits.leave(Site.Inputs, How == Exit::Throws, Pure);
    handBack(Pure, How == Exit::Throws);
    const llvm::SaveAndRestore NoLongerRunning(Stack.back().Qualified, false);
    for (const auto &[Object, Of] :
         MovedFrom(Rules, Terms).leftBy(Callee, Site.Inputs))
      Objects.open(Object, *Of, Always);
  });
  Objects.FirstEncounter = Outer;
  const bool Apart = Calls.settle(Checks, First, /*Final=*/true);
  if (Site.destroys() && !Site.Call.OnOwnObject)
    Objects.release({Site.Target, Terms.integer(1), Callee.Owner->Ty});
  if (Site.creates()) {
    Calls.resumeCurrent(Site);
    Calls.watchDependent(Site);
  }
  if (level() == 0)
    Objects.Encounters.resize(First);
  if (Entry)
    explain(Callee, !Checks.empty(), Apart, *Entry);
}

void FollowedCalls::follow(CallSite &Site) {
  if (Site.Qualified && Rules.relevant(*Site.Callee) && !onlyRepairs(Site))
    qualified(Site);
  else
    inPlace(Site);
}

} // namespace invar
