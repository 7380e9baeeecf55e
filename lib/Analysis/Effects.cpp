#include "invar/Analysis/Effects.h"
#include "EffectScan.h"
#include "SharedStorage.h"

#include "invar/Analysis/CallGraph.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

bool Frame::mayChange(const Field &Member) const {
  const Type *Cell = Member.Ty;
  while (Cell->Kind == TypeKind::Array)
    Cell = Cell->Element;
  auto Hits = [&](const Type *Ty) {
    return Ty->Kind == TypeKind::Void || Ty->sharesCellsWith(*Cell);
  };
  return Everything || llvm::any_of(Places, [&](const auto &Place) {
           return Place.second.Fields.test(Member.Tag) ||
                  llvm::any_of(Place.second.Scalars, Hits);
         });
}

Effects::Effects(const Program &Unit, const Classes &Hierarchy, Owners Owning)
    : Unit(Unit), Hierarchy(Hierarchy), Owning(std::move(Owning)) {
  llvm::DenseMap<const Function *, llvm::SetVector<const Function *>> Callers;
  // What these may run depends on functions that they do not name.
  llvm::DenseSet<const Function *> OpenEnded, Pending;
  auto HasClauses = [&](const Function &F) {
    return (F.Owner && Hierarchy.annotated(*F.Owner)) ||
           llvm::any_of(F.Parameters, [&](const Parameter &P) {
             return classOf(P.Ty) && Hierarchy.annotated(*classOf(P.Ty));
           });
  };
  for (const Function &F : Unit.functions()) {
    Summaries[&F];
    Pending.insert(&F);
    for (const Function *Base : F.Overrides)
      Overriders.emplace(Base, &F);
    if (F.AddressTaken || F.Kind == FunctionKind::Lambda)
      Callables.push_back(&F);
    if (!F.Pre.empty() || !F.Post.empty() || HasClauses(F))
      OpenEnded.insert(&F);
    if (F.Owner)
      Operations.emplace(F.Owner, &F);
    else if (F.ShortName.starts_with("operator") || F.ShortName == "swap")
      for (const Parameter &P : F.Parameters)
        Operations.emplace(classOf(P.Ty), &F);
    if (F.Body)
      forEachStatement(*F.Body, [&](const Statement &S) {
        const auto *Call = S.as<stmt::Call>();
        if (Call && Call->Callee)
          Callers[Call->Callee].insert(&F);
        if (Call && (Call->How != stmt::Dispatch::Direct ||
                     (Call->Callee->Library && !Call->Callee->Body)))
          OpenEnded.insert(&F);
      });
  }
  const std::vector<const Function *> Order =
      bottomUp(Unit, [](const Function &) { return true; });
  for (bool Grew = true; Grew; Pending = OpenEnded) {
    Grew = false;
    for (auto Entry = RunsUserCode.begin(); Entry != RunsUserCode.end();)
      if (const auto Answer = Entry++; !Answer->second)
        RunsUserCode.erase(Answer);
    while (!Pending.empty())
      for (const Function *Next : Order)
        if (Pending.erase(Next) &&
            EffectScan(*this, *Next, Summaries[Next]).run()) {
          Pending.insert_range(Callers[Next]);
          Grew = true;
        }
  }
  exposeThroughUnseen();
  const SharedStorage Moves(Unit, Hierarchy);
  for (std::int64_t Tag : llvm::to_vector(SelfKept))
    if (const Field *Member = Unit.fieldWithTag(Tag))
      for (std::int64_t Heir : Moves.heirsOf(*Member)) {
        SelfKept.insert(Heir);
        Exposed.insert(Heir);
        Retained.insert(Heir);
        if (SelfPointed.contains(Tag))
          SelfPointed.insert(Heir);
      }
}

/// The fields that hold a range which an iterator in the same object can walk.
static std::set<std::int64_t> iteratedFields(const Class &Of,
                                             const Classes &Types) {
  llvm::DenseSet<const Type *> Elements;
  for (const Type *Part : Types.partsOf(*Of.Ty))
    if (Part->Record && Part->Record->Library &&
        Part->Record->Library->MemberTypes.contains("iterator_category"))
      for (const Field *Inner : Part->Record->Fields)
        if (Inner->Ty->Kind == TypeKind::Pointer)
          Elements.insert(Inner->Ty->Element);
  std::set<std::int64_t> Tags;
  for (const Field *Member : Of.Fields)
    for (const Type *Part : Types.partsOf(*Member->Ty))
      if (Part->Kind == TypeKind::Array && Elements.contains(Part->Element))
        Tags.insert(Member->Tag);
  return Tags;
}

/// The fields whose addresses a class's clauses compare with some pointer.
static std::set<std::int64_t> comparedFields(const Class &Of,
                                             const Program &Unit) {
  std::set<std::int64_t> Tags;
  auto Note = [&](Term T) {
    if (T->is(Op::Equal))
      for (Term Side : T->Operands)
        for (; Side->is(Op::At); Side = Side->operand(0))
          if (const Field *Member = Unit.fieldWithTag(tagOf(Side));
              Member && Member->Owner == &Of)
            Tags.insert(Member->Tag);
    return true;
  };
  for (const Clause *Conjunct : Of.Invariant) {
    walk(Conjunct->Condition.Value, Note);
    forEachStatement(Conjunct->Condition.Body,
                     [&](const Statement &S) { walk(termsOf(S), Note); });
  }
  return Tags;
}

/// A member defined elsewhere may return a pointer to any field of that type,
/// point the object's iterators into its containers, and its pointers wherever
/// a clause expects them.
void Effects::exposeThroughUnseen() {
  llvm::DenseSet<const Class *> Seen;
  for (const Function &F : Unit.functions()) {
    if (F.Body || F.Library || !F.Owner)
      continue;
    if (Seen.insert(F.Owner).second) {
      std::set<std::int64_t> Kept = comparedFields(*F.Owner, Unit);
      SelfKept.insert(Kept.begin(), Kept.end());
      SelfPointed.insert(Kept.begin(), Kept.end());
      Kept.merge(iteratedFields(*F.Owner, Hierarchy));
      Exposed.insert(Kept.begin(), Kept.end());
      Retained.insert(Kept.begin(), Kept.end());
    }
    if (!F.Result.Ty)
      continue;
    for (const Type *Part : Hierarchy.partsOf(*F.Result.Ty))
      if (Part->Kind == TypeKind::Pointer)
        for (const Field *Member : F.Owner->Fields)
          if (Hierarchy.partsOf(*Member->Ty).contains(Part->Element))
            Exposed.insert(Member->Tag);
  }
}

const Effect &Effects::of(const Function &Routine) const {
  return Summaries.at(&Routine);
}

bool Effects::exposed(const Field &Member) const {
  if (Member.Owner && Member.Owner->Library)
    return Member.Declared == Access::Public || !Member.Ty->isScalar();
  return Member.Declared == Access::Public || Exposed.contains(Member.Tag);
}

const Location *Effects::whereHandedOut(const Field &Member,
                                        const Type *Owned) const {
  if (auto Found = HandedOut.find(Member.Tag); Found != HandedOut.end())
    return &Found->second;
  const auto Call = CalledThrough.find(Member.Tag);
  if (Call == CalledThrough.end())
    return nullptr;
  const Class *Of = Owned ? Owned->Record : nullptr;
  auto MayBeTarget = [&](const Class &Whole) {
    return Whole.derivesFrom(*Of) &&
           llvm::any_of(Called, [&](const Class *Through) {
             return Whole.derivesFrom(*Through);
           });
  };
  // The target may hold a pointer back to what is on the way.
  return selfPointed(Member) ||
                 (Of && llvm::any_of(Unit.classes(), MayBeTarget))
             ? &Call->second
             : nullptr;
}

bool Effects::selfPointed(const Field &Member) const {
  return SelfPointed.contains(Member.Tag);
}

bool Effects::retained(const Field &Member) const {
  return Retained.contains(Member.Tag);
}

const Ownership *Effects::ownershipOf(std::int64_t Tag) const {
  auto Found = Owning.find(Tag);
  return Found == Owning.end() ? nullptr : &Found->second;
}

const Type *Effects::heldAs(const Field &Member) const {
  return ownershipOf(Member.Tag) ? Hierarchy.ownerOf(*Member.Ty->Element)
                                 : Member.Ty;
}

TypeSet Effects::ownedBy(const Type &Ty, bool WithParts) const {
  TypeSet Owned, Parts;
  auto AddFrom = [&](const Type &Whole) {
    for (const Type *Part : Hierarchy.partsOf(Whole)) {
      if (Part->Kind == TypeKind::Owner)
        Owned.insert(Part->Element);
      if (Part->Record)
        for (const Field *Member : Part->Record->Fields)
          if (ownershipOf(Member->Tag))
            Owned.insert(Member->Ty->Element);
    }
  };
  AddFrom(Ty);
  for (std::size_t I = 0; I < Owned.size(); ++I) {
    Parts.insert_range(Hierarchy.partsOf(*Owned[I]));
    AddFrom(*Owned[I]);
  }
  return WithParts ? Parts : Owned;
}

bool Effects::isCode(const Type &Ty) const {
  const Class *Of = classOf(&Ty);
  if (!Of)
    return Ty.Code || (Ty.Element && Ty.Element->Code);
  return Of->Library ? Of->Library->HoldsCode : Of->Polymorphic;
}

bool Effects::isPartOfGuarded(const Type &Ty) const {
  return llvm::any_of(Unit.clauses(), [&](const Clause &Conjunct) {
    return Conjunct.Owner->Ty != &Ty &&
           Hierarchy.partsOf(*Conjunct.Owner->Ty).contains(&Ty);
  });
}

bool Effects::ignoresConst(const Type &Ty) const {
  return llvm::any_of(Hierarchy.partsOf(Ty), [](const Type *Part) {
    const Class *Of = Part->Record;
    return Of && Of->HasMutable && !(Of->Library && Of->Library->Modelled);
  });
}

std::vector<const Function *>
Effects::implicitOperations(const Type &Ty) const {
  std::vector<const Function *> Found;
  for (const Type *Part : Hierarchy.reachOf(Ty))
    if (Part->Record && !Part->Record->Library)
      for (auto [It, End] = Operations.equal_range(Part->Record); It != End;
           ++It)
        if (const Function &F = *It->second;
            F.Declared == Access::Public &&
            (F.ShortName.starts_with("operator") || F.Virtual ||
             (F.Kind != FunctionKind::Method &&
              F.Kind != FunctionKind::Static)))
          Found.push_back(&F);
  return Found;
}

bool Effects::mayThrow(const stmt::Call &Call) const {
  if (!Call.Callee)
    return llvm::any_of(Callables, [&](const Function *F) {
      return of(*F).Throws && !F->NoExcept &&
             F->Parameters.size() == Call.Arguments.size();
    });
  if (Call.Callee->NoExcept)
    return false;
  llvm::SetVector<const Function *> Targets;
  Targets.insert(Call.Callee);
  for (std::size_t I = 0;
       Call.How == stmt::Dispatch::Virtual && I < Targets.size(); ++I)
    for (auto [It, End] = Overriders.equal_range(Targets[I]); It != End; ++It)
      Targets.insert(It->second);
  if (Call.Callee->Library && !Call.Callee->Body) {
    for (const Argument &Given : Call.Arguments)
      Targets.insert_range(implicitOperations(*Given.Ty));
    if (Call.Target && Call.Callee->Owner)
      Targets.insert_range(implicitOperations(*Call.Callee->Owner->Ty));
  }
  return llvm::any_of(Targets, [&](const Function *F) {
    return of(*F).Throws && !F->NoExcept;
  });
}

bool Effects::mayRunUserCode(const Type &Ty) const {
  auto [Answer, New] = RunsUserCode.try_emplace(&Ty);
  if (!New)
    return Answer->second;
  return Answer->second =
             llvm::any_of(Hierarchy.reachOf(Ty), [&](const Type *Part) {
               const Class *Of = Part->Record;
               if (isCode(*Part) || (Of && Hierarchy.annotated(*Of)))
                 return true;
               if (!Of || Of->Library)
                 return false;
               auto [Begin, End] = Operations.equal_range(Of);
               return std::any_of(Begin, End, [&](const auto &Entry) {
                 const Function &F = *Entry.second;
                 const Effect &Does = Summaries.at(&F);
                 return (!F.Body && !F.CallbackFree) || Does.MeetsAnnotation ||
                        Does.Writes.Everything ||
                        Does.Writes.Places.contains(Origin{});
               });
             });
}

} // namespace invar
