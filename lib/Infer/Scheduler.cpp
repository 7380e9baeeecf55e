#include "invar/Infer/Scheduler.h"

#include "invar/Rule/RoutineCheck.h"
#include "invar/Support/LimitReached.h"

namespace invar {

/// A routine starts again only with so many times the steps that were too few.
constexpr unsigned LeastGain = 4;

static bool hasLeadingAsserts(const Plan &Rules, const Function &Routine) {
  Problem Scratch;
  NoChoices Choices;
  Context Shared(Rules.Known, Rules.Options, Scratch, Choices);
  Machine M(Shared);
  try {
    const Bindings Inputs = enterRoutine(M, Routine, Routine.Owner);
    return !ClauseReader(M)
                .leadingAsserts(Routine, Inputs, /*ToAssume=*/false)
                .empty();
  } catch (const LimitReached &) {
    return true;
  }
}

static bool isOfGuardedClass(const Function &Routine, const Plan &Rules) {
  return Routine.Owner && Rules.Known.Hierarchy.guarded(*Routine.Owner);
}

std::vector<Task> Scheduler::entryPoints() const {
  std::vector<Task> Found;
  for (const Function &F : Rules.Known.Unit.functions()) {
    if (F.Imported || !Rules.relevant(F))
      continue;
    if (Rules.Known.Calls.isEntryPoint(F))
      Found.push_back({&F});
    else if (F.CallbackFree && F.Body)
      Found.push_back(
          {&F, nullptr,
           F.Post.empty() ? Task::Role::Promise : Task::Role::Helper});
  }
  return Found;
}

/// A task for the routine's own class, and for each that adds clauses to it.
std::vector<Task> Scheduler::viewsOf(const Task &Subject) const {
  const Function &F = *Subject.Routine;
  std::vector<Task> Views;
  auto Add = [&](const Class *Under) {
    Views.emplace_back(Subject).Under = Under;
  };
  // Its own file verifies one without a body, if it is an entry point there
  // too.
  if (F.Body || (!F.Virtual && F.AddressTaken &&
                 (F.Declared != Access::Public || Rules.leavesUnusable(F))))
    Add(F.Owner);
  if (F.Owner && !Subject.isHelper() && !F.GetterOf)
    for (const Class *Subclass : Rules.Known.Hierarchy.refinementsOf(*F.Owner))
      if (Rules.verifiedUnder(F, *Subclass))
        Add(Subclass);
  return Views;
}

void Scheduler::noteCallees(const RoutineProblem &Caller) {
  for (const Task &Callee : Caller.Callees) {
    const Key Which(Callee.Routine, Callee.As);
    auto [Entry, New] = Callees.try_emplace(Which, Callee);
    Task &Known = Entry->second;
    // All callers must have proved the invariant for a helper to assume it.
    const bool Weaker = Known.NeedsInvariant && !Callee.NeedsInvariant;
    Known.NeedsInvariant &= Callee.NeedsInvariant;
    if (Known.MayBeOpen.set_union(Callee.MayBeOpen) || New || Weaker)
      Stale.insert(Which);
  }
}

/// How many goals a short attempt leaves unproved.
std::size_t Scheduler::openGoalsOf(const Function &Routine) {
  std::size_t Open = SIZE_MAX;
  File.within(QueryLimit, [&] {
    // What it infers holds only for the asserts that bind so far.
    Poser Trial(Rules, Prover);
    const std::unique_ptr<Attempt> Posed =
        Trial.pose({&Routine, Routine.Owner});
    if (!Posed->TooLarge)
      Open = llvm::count(Prover.prove(Posed->Question), false);
  });
  return Open;
}

/// Leading asserts are the callers' duty only where a proof needs them.
void Scheduler::dropUnneededAsserts(
    llvm::function_ref<bool(const Function &)> Wanted) {
  if (Rules.Options.checksSafety())
    return;
  // Once the classes' own asserts are settled, most of their clients are inert.
  std::vector<const Function *> Members, Clients;
  for (const Function *F : bottomUp(Rules.Known.Unit, Wanted))
    (isOfGuardedClass(*F, Rules) ? Members : Clients).push_back(F);
  dropUnneededAssertsOf(Members);
  dropUnneededAssertsOf(Clients);
}

void Scheduler::dropUnneededAssertsOf(
    llvm::ArrayRef<const Function *> Routines) {
  const std::size_t Before = Rules.AssertsUnneeded.size();
  for (const Function *F : Routines) {
    // A helper that keeps the invariant on its own needs none either.
    if (!F->Body || !Rules.Known.Effects.of(*F).Asserts ||
        !F->Overrides.empty() ||
        !Rules.bindsAsserts(*F, Rules.Known.Calls.isEntryPoint(*F)) ||
        (Rules.Known.Calls.callsTo(*F) == 0 && !F->AddressTaken &&
         F->Kind == FunctionKind::Method &&
         !F->ShortName.starts_with("operator")))
      continue;
    bool Leads = true;
    File.within(QueryLimit, [&] { Leads = hasLeadingAsserts(Rules, *F); });
    Rules.AssertsUnneeded.insert(F);
    const std::size_t Without = Leads ? openGoalsOf(*F) : 0;
    if (Without == 0)
      continue;
    Rules.AssertsUnneeded.erase(F);
    // A client's asserts are mostly about itself, and bind only if they help.
    if (!isOfGuardedClass(*F, Rules) && openGoalsOf(*F) >= Without)
      Rules.AssertsUnneeded.insert(F);
  }
  if (Rules.AssertsUnneeded.size() != Before)
    Rules.Frames.update();
}

void Scheduler::verify(const Task &Subject, std::size_t Number,
                       std::size_t Waiting, Receiver Receive) {
  const bool Free = isSettledByFrame(Rules, Subject);
  const std::uint64_t Share =
      Free ? File.beginUnpaid() : File.beginRoutine(Waiting);
  Decided Result = decide(Subject, Problems, Prover, File, QueryLimit);
  if (File.exhausted() &&
      llvm::any_of(Result.Outcomes, [](const Outcome &Each) {
        return Each.Result == Outcome::Answer::Unknown;
      }))
    Unfinished.push_back({Subject, Number, Share});
  File.endRoutine();
  noteCallees(*Result.Routine);
  Receive(Number, Result);
}

void Scheduler::run(llvm::function_ref<bool(const Function &)> Wanted,
                    bool InFull, Receiver Receive) {
  dropUnneededAsserts(Wanted);
  // Whether, and how, a function that is no entry point is verified depends on
  // its callers, so those are posed even if they are not wanted.
  const bool NeedsCallers =
      llvm::any_of(Rules.Known.Unit.functions(), [&](const Function &F) {
        return F.Body && Wanted(F) && Rules.relevant(F) &&
               !Rules.Known.Calls.isEntryPoint(F);
      });
  std::map<std::tuple<const Function *, Task::Role, const Class *>, std::size_t>
      Numbers;
  auto VerifyAll = [&](llvm::ArrayRef<Task> Batch, std::size_t Later) {
    std::vector<Task> Views;
    for (const Task &Subject : Batch)
      llvm::append_range(Views, viewsOf(Subject));
    auto Pays = [&](const Task &View) {
      return Wanted(*View.Routine) &&
             (InFull || !isSettledByFrame(Rules, View));
    };
    std::size_t Waiting = Later + llvm::count_if(Views, Pays);
    for (Task &View : Views) {
      const std::size_t Sharing = Pays(View) ? Waiting-- : 1;
      View.InFull = InFull;
      if (Wanted(*View.Routine))
        verify(View,
               Numbers
                   .try_emplace({View.Routine, View.As, View.Under},
                                Numbers.size())
                   .first->second,
               Sharing, Receive);
      else if (NeedsCallers)
        noteCallees(*Problems.pose(View));
    }
  };
  VerifyAll(entryPoints(), 0);
  for (;;) {
    while (!Stale.empty()) {
      const Task Next = Callees[Stale.front()];
      Stale.erase(Stale.begin());
      std::erase_if(Unfinished, [&](const CutShort &Earlier) {
        return Earlier.Subject.Routine == Next.Routine &&
               Earlier.Subject.As == Next.As;
      });
      VerifyAll(Next, Stale.size());
    }
    if (Unfinished.empty())
      return;
    // What the easy routines have left goes to the hard ones.
    const CutShort Next = std::move(Unfinished.front());
    Unfinished.erase(Unfinished.begin());
    if (File.shareFor(Unfinished.size() + 1) > LeastGain * Next.Share)
      verify(Next.Subject, Next.Number, Unfinished.size() + 1, Receive);
  }
}

} // namespace invar
