// Calls that are followed into a callee that is verified on its own.

#include "Executor.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {

using Role = Watched::Role;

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
    for (const Enclosing &Outer : Places.enclosing(Write.Address))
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
  llvm::SaveAndRestore KeepLoops(Out.AbstractsLoops, false);
  const Moment Start = Places.now();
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
  bool Reads = false;
  if (Now.reachable()) {
    if (Site.Call.Result.Value && Site.Call.Result.Ty->isScalar())
      Observed.push_back(value(Site.Call.Result.Value));
    for (const Applicable &Which : Clauses) {
      Observed.push_back(
          evaluate(*Which.Conjunct, Site.Target, Now.Cells).Holds);
      // What a loop leaves unknown may be the old value, or come from it.
      Reads |= Out.AbstractsLoops && Places.newer(Observed.back(), Start);
    }
  }
  for (const Touch &Store : Changes.Stores)
    if (const Field *Member = Places.fieldAt(Store.Address);
        !Member || !Member->Hidden)
      llvm::append_range(Observed, std::array{Store.When, Store.Value});
  restore(Point);
  walk(Observed, [&](Term T) {
    Reads |= llvm::is_contained(llvm::make_second_range(Broken->Cells), T->Sym);
    return !Reads;
  });
  return !Reads;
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

} // namespace invar
