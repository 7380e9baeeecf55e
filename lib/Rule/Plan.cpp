#include "invar/Rule/Plan.h"

#include "MovedFrom.h"
#include "invar/Rule/Contract.h"

namespace invar {

namespace {

bool overrides(const Function &Later, const Function &Earlier) {
  llvm::SetVector<const Function *> Above(llvm::from_range, Later.Overrides);
  for (std::size_t I = 0; I < Above.size() && !Above.contains(&Earlier); ++I)
    Above.insert_range(Above[I]->Overrides);
  return Above.contains(&Earlier);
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
    return (Routine.Virtual || Routine.AddressTaken ||
            !llvm::is_contained(C.HiddenBases, Base)) &&
           inherits(*Base, Routine);
  });
}

} // namespace

Plan::Plan(const Analysis &Known, const RuleOptions &Options)
    : Known(Known), Options(Options), Chosen(*findRule(Options.Rule)),
      Clauses(measureClauses(Known, Options)), Frames(*this) {}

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
  const Effect &Does = Known.Effects.of(Routine);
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

const Field *Plan::publicFieldRead(const Clause &Conjunct,
                                   const Class &Base) const {
  if (Base.derivesFrom(*Conjunct.Owner))
    return nullptr;
  for (std::int64_t Tag : Clauses.at(&Conjunct).Fields)
    if (const Field *Member = Known.Unit.fieldWithTag(Tag);
        Member->Owner && Base.derivesFrom(*Member->Owner) &&
        Member->Declared == Access::Public && !Member->Constant)
      return Member;
  return nullptr;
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
           Known.Effects.handedOut(*Top) || Known.Effects.retained(*Top);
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
    // Finding a class's insiders takes a look at every class, so that comes
    // last.
    auto IsNear = [&] {
      return Known.Hierarchy.related(Of, *Unseen.Owner) ||
             !Own.intersect(Insiders(Of)).isEmpty();
    };
    return llvm::any_of(Invariant, [&](const Clause *Conjunct) {
      const bool IfNear = mayBreakUnseen(Unseen, *Conjunct);
      const bool IfFar = Chosen.Dependents && !Clauses.at(Conjunct).local();
      return IfNear == IfFar || IsNear() ? IfNear : IfFar;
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
  // What lies behind its object's pointers, it finds for itself.
  return Entry->second =
             !Unseen.Post.empty() ||
             llvm::any_of(Known.Hierarchy.partsOf(*Unseen.Owner->Ty),
                          CanBeMisused) ||
             (Unseen.Result.Ty && Misuses(Unseen.Result.Ty)) ||
             llvm::any_of(Unseen.Parameters,
                          [&](const Parameter &P) { return Misuses(P.Ty); }) ||
             llvm::any_of(Known.Unit.classes(), Endangered);
}

bool Plan::countsAsPublic(const Function &Routine) const {
  return Known.Visible.of(Routine).isPublic() || Routine.Library ||
         (Routine.Body ? !relevant(Routine) : !mayDoHarm(Routine));
}

bool Plan::mayAffect(const Function &Routine, const Class &Seen) const {
  const Frame &Writes = Known.Effects.of(Routine).Writes;
  // It may write its own copy of an argument, which is in no frame.
  bool Copied = llvm::any_of(
      Routine.Parameters, [&](const Parameter &P) { return P.Ty == Seen.Ty; });
  const bool ByPointer =
      llvm::any_of(llvm::make_second_range(Writes.Places),
                   [](const Changes &What) { return !What.Scalars.empty(); });
  auto MayBePointedTo = [&](const Changes &What) {
    for (const unsigned Tag : What.Fields)
      if (const Field &Member = *Known.Unit.fieldWithTag(Tag);
          !Member.Owner || Known.Effects.exposed(Member))
        return true;
    return false;
  };
  auto Affects = [&](const Class *Of) {
    return llvm::any_of(Known.Hierarchy.invariantOf(*Of), [&](const Clause *C) {
      const Footprint &Reads = Clauses.at(C);
      // A remote clause may read a scalar that is no field.
      return (Reads.Unknown && !Writes.empty()) ||
             (!Reads.local() && ByPointer) ||
             (Reads.BareScalars && !Writes.empty() &&
              (Writes.Everything ||
               llvm::any_of(llvm::make_second_range(Writes.Places),
                            MayBePointedTo))) ||
             llvm::any_of(Reads.Fields, [&](std::int64_t Tag) {
               return Writes.mayChange(*Known.Unit.fieldWithTag(Tag));
             });
    });
  };
  return !Routine.Body || Routine.Virtual || Copied || Affects(&Seen) ||
         llvm::any_of(Known.Hierarchy.refinementsOf(Seen), Affects);
}

bool Plan::verifiedUnder(const Function &Routine, const Class &Subclass) const {
  auto [Entry, New] = Inherited.try_emplace({&Routine, &Subclass});
  if (New)
    Entry->second = Routine.Kind == FunctionKind::Method &&
                    !leavesSubclassesToCaller(Routine) &&
                    inherits(Subclass, Routine);
  return Entry->second;
}

bool Plan::bindsAsserts(const Function &Routine, bool Qualified) const {
  // The asserts of a mere check say nothing about how it may be called.
  if (!relevant(Routine) || Frames.isInert(Routine) ||
      AssertsUnneeded.contains(&Routine))
    return false;
  const Effect &Does = Known.Effects.of(Routine);
  // A client's helper asserts things about the client, which no clause needs.
  const bool OfClient =
      Routine.This && !Known.Hierarchy.guarded(*Routine.Owner) &&
      Routine.Post.empty() && !Known.Calls.isEntryPoint(Routine) &&
      !Does.Own.Fields.intersects(Frames.read()) &&
      llvm::none_of(Routine.Parameters, [](const Parameter &P) {
        return P.Ty->Kind == TypeKind::Integer;
      });
  return Qualified || (!Does.Writes.empty() && !OfClient);
}

bool Plan::leavesUnusable(const Function &Routine) const {
  return MovedFrom::concerns(*this, Routine);
}

bool Plan::relaxesRemote() const {
  return Chosen.BS1 == Part::LocalSlice || Chosen.BC3 != Part::None;
}

bool leavesSubclassesToCaller(const Function &Routine) {
  return Routine.Transfer != Special::None && !Routine.Virtual &&
         !Routine.AddressTaken;
}

std::vector<std::pair<Term, const Class *>> workedOn(const Function &Helper) {
  if (Helper.This)
    return {{Helper.This, Helper.Owner}};
  std::vector<std::pair<Term, const Class *>> Inputs;
  for (const Parameter &P : Helper.Parameters)
    if (P.Ty->isAddress() && classOf(P.Ty))
      Inputs.emplace_back(P.Variable, classOf(P.Ty));
  return Inputs;
}

} // namespace invar
