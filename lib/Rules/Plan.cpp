#include "invar/Rules/Plan.h"
#include "Executor.h"

#include "invar/Support/Budget.h"

namespace invar {
namespace {

bool overrides(const Function &Later, const Function &Earlier) {
  return llvm::any_of(Later.Overrides, [&](const Function *Overridden) {
    return Overridden == &Earlier || overrides(*Overridden, Earlier);
  });
}

/// Whether others can call Routine on a C, and get that very routine.
bool inherits(const Class &C, const Function &Routine) {
  // A using-declaration lists it among the members.
  if (&C == Routine.Owner || llvm::is_contained(C.Members, &Routine))
    return true;
  if (llvm::any_of(C.Members,
                   [&](const Function *F) { return overrides(*F, Routine); }))
    return false;
  return llvm::any_of(C.Bases, [&](const Class *Base) {
    return (Routine.Virtual || !llvm::is_contained(C.HiddenBases, Base)) &&
           inherits(*Base, Routine);
  });
}

} // namespace

Plan::Plan(const Analysis &Known, const RuleOptions &Options)
    : Known(Known), Options(Options), Chosen(*findRule(Options.Rule)),
      Clauses(measureClauses(Known, Options)) {}

bool Plan::includes(Part Which, const Clause &Conjunct,
                    const Function *Routine) const {
  bool Sliced = Chosen.AS1 == Part::Whole || !Routine ||
                countsAsPublic(*Routine) ||
                Known.Visible.inSlice(Conjunct, *Routine);
  switch (Which) {
  case Part::None:
    return false;
  case Part::Whole:
    return true;
  case Part::Slice:
    return Sliced;
  case Part::LocalSlice:
    return Sliced && Clauses.at(&Conjunct).local();
  case Part::RemoteSlice:
    return Sliced && !Clauses.at(&Conjunct).local();
  }
  llvm_unreachable("every part is handled");
}

bool Plan::relevant(const Function &Routine) const {
  const Effect &Does = Known.Does.of(Routine);
  if (Routine.Library)
    return false;
  if (Does.MeetsAnnotation || Routine.CallbackFree)
    return true;
  // A remote clause may read anything that a pointer can point to.
  return Chosen.Dependents && !Does.Writes.empty() &&
         llvm::any_of(llvm::make_second_range(Clauses),
                      [](const Footprint &Reads) { return !Reads.local(); });
}

bool Plan::isRead(const Field &Member) const {
  return llvm::any_of(llvm::make_second_range(Clauses),
                      [&](const Footprint &Reads) {
                        return Reads.Fields.contains(Member.Tag);
                      });
}

bool Plan::mayBreakUnseen(const Function &Routine,
                          const Clause &Conjunct) const {
  const Footprint &Reads = Clauses.at(&Conjunct);
  if (Reads.Tautology)
    return false;
  // A friend may lend it its privileges.
  if (!Reads.local() || Reads.Paths.empty() ||
      !Conjunct.Owner->Friends.empty() ||
      Visibility::of(*Conjunct.Owner, Access::Protected, Known.Unit)
          .admits(Routine.Name))
    return true;
  // A file that names a field of the clause's own class sees the clause too,
  // and verifies its public routines under it.
  bool Verified = Known.Visible.of(Routine).isPublic();
  return llvm::any_of(Reads.Paths, [&](llvm::ArrayRef<std::int64_t> Path) {
    const Field *Top =
        Path.empty() ? nullptr : Known.Unit.fieldWithTag(Path.front());
    return !Top || Top->Owner != Conjunct.Owner ||
           (Top->Declared == Access::Public && !Verified) ||
           Known.Does.handedOut(*Top) || Known.Does.retained(*Top);
  });
}

bool Plan::mayDoHarm(const Function &Unseen) const {
  auto [Entry, New] = Harmful.try_emplace(&Unseen);
  if (!New)
    return Entry->second;
  auto Insiders = [&](const Class &Of) {
    return Visibility::of(Of, Access::Private, Known.Unit);
  };
  const Visibility Own = Insiders(*Unseen.Owner);
  auto Endangered = [&](const Class &Of) {
    llvm::ArrayRef<const Clause *> Invariant = Known.Hierarchy.invariantOf(Of);
    if (Invariant.empty())
      return false;
    bool Near = Known.Hierarchy.related(Of, *Unseen.Owner) ||
                !Own.intersect(Insiders(Of)).isEmpty();
    return llvm::any_of(Invariant, [&](const Clause *Conjunct) {
      return Near ? mayBreakUnseen(Unseen, *Conjunct)
                  : Chosen.Dependents && !Clauses.at(Conjunct).local();
    });
  };
  // Like any client it could also misuse what it is given, and its own file
  // verifies it only for the callers there.
  auto CanBeMisused = [&](const Type *Part) {
    const Class *Of = Part->Record;
    if (!Of)
      return false;
    if (llvm::any_of(Of->Members,
                     [](const Function *F) { return !F->Pre.empty(); }))
      return true;
    return !Known.Hierarchy.related(*Of, *Unseen.Owner) &&
           llvm::any_of(Known.Hierarchy.invariantOf(*Of),
                        [&](const Clause *Conjunct) {
                          return !Clauses.at(Conjunct).Tautology;
                        });
  };
  auto Misuses = [&](const Type *Given) {
    return llvm::any_of(Known.Hierarchy.reachOf(*Given), CanBeMisused);
  };
  return Entry->second =
             !Unseen.Post.empty() || Misuses(Unseen.Owner->Ty) ||
             (Unseen.Result.Ty && Misuses(Unseen.Result.Ty)) ||
             llvm::any_of(Unseen.Parameters,
                          [&](const Parameter &P) { return Misuses(P.Ty); }) ||
             llvm::any_of(Known.Unit.classes(), Endangered);
}

bool Plan::countsAsPublic(const Function &Routine) const {
  return Known.Visible.of(Routine).isPublic() || Routine.Library ||
         (Routine.Body ? !relevant(Routine) : !mayDoHarm(Routine));
}

bool Plan::verifiedUnder(const Function &Routine, const Class &Subclass) const {
  return Routine.Kind == FunctionKind::Method &&
         Routine.Transfer == Special::None && inherits(Subclass, Routine);
}

std::vector<Task> Plan::entryPoints() const {
  std::vector<Task> Found;
  for (const Function &F : Known.Unit.functions()) {
    if (F.Imported || !relevant(F))
      continue;
    if (Known.Calls.isEntryPoint(F))
      Found.push_back({&F});
    else if (F.CallbackFree && F.Body)
      Found.push_back(
          {.Routine = &F, .Classic = true, .OnlyPromise = F.Post.empty()});
  }
  return Found;
}

std::unique_ptr<RoutineProblem> Plan::pose(const Task &Subject,
                                           unsigned Rounds) const {
  auto Result = std::make_unique<RoutineProblem>();
  Result->Subject = Subject;
  Executor(Known, Options, this, *Result, Rounds).verify();
  if (Options.File)
    Options.File->charge(Budget::Term * Result->Question.Terms.size());
  return Result;
}

std::unique_ptr<RoutineProblem> Plan::poseQuickly(Task Subject) const {
  // Apart from its caller, a callee's body would have to be safe on any input.
  if (Options.checksSafety())
    return pose(Subject);
  Subject.Follows = Detail::Brief;
  std::unique_ptr<RoutineProblem> Result = pose(Subject);
  Result->Subject.Follows = Detail::Full;
  if (!Result->TooLarge || !Result->MetBulkyCallee)
    return Result;
  Subject.Follows = Detail::Coarse;
  return pose(Subject);
}

std::unique_ptr<RoutineProblem>
Plan::refine(const RoutineProblem &Coarse) const {
  if (Coarse.Subject.Follows != Detail::Coarse || Coarse.TooLarge)
    return nullptr;
  Task Subject = Coarse.Subject;
  Subject.Follows = Detail::Full;
  std::unique_ptr<RoutineProblem> Result = pose(Subject);
  return Result->TooLarge ? nullptr : std::move(Result);
}

void Plan::forEach(llvm::function_ref<void(RoutineProblem &)> Receive) const {
  // What a non-public routine must prove depends on all its callers, so it is
  // posed again whenever one of them turns out to have more objects open.
  llvm::MapVector<std::pair<const Function *, unsigned>, Task> Selective;
  llvm::SetVector<std::pair<const Function *, unsigned>> Stale;
  auto PoseAll = [&](Task Subject, bool Final) {
    const Function &F = *Subject.Routine;
    std::vector<const Class *> Views{F.Owner};
    if (F.Owner && !Subject.Classic && !F.GetterOf)
      for (const Class *Subclass : Known.Hierarchy.refinementsOf(*F.Owner))
        if (verifiedUnder(F, *Subclass))
          Views.push_back(Subclass);
    // Its own file verifies one without a body, if it is a way in there too.
    const bool Elsewhere = !F.Body && (F.Declared == Access::Public ||
                                       F.Virtual || !F.AddressTaken);
    for (const Class *View : llvm::drop_begin(Views, Elsewhere ? 1 : 0)) {
      Subject.Under = View;
      std::unique_ptr<RoutineProblem> Result = poseQuickly(Subject);
      for (const Task &Callee : Result->Callees) {
        std::pair<const Function *, unsigned> Key(Callee.Routine,
                                                  Callee.Classic);
        auto [Entry, New] = Selective.try_emplace(Key, Callee);
        if (Entry->second.MayBeOpen.set_union(Callee.MayBeOpen) || New)
          Stale.insert(Key);
      }
      if (Final)
        Receive(*Result);
    }
  };
  for (const Task &Subject : entryPoints())
    PoseAll(Subject, /*Final=*/true);
  while (!Stale.empty())
    PoseAll(Selective[Stale.pop_back_val()], /*Final=*/false);
  for (std::size_t I = 0; I < Selective.size(); ++I)
    PoseAll(Selective.begin()[I].second, /*Final=*/true);
}

} // namespace invar
