#include "MovedFrom.h"

namespace invar {

static bool isMove(const Function *F) { return F->Transfer == Special::Move; }

bool MovedFrom::isSpoilt(const Clause &Conjunct) const {
  const Footprint &Reads = Rules.Clauses.at(&Conjunct);
  auto Spoils = [&](const Function *F) {
    if (!isMove(F))
      return false;
    Frame OfSource = Rules.Known.Effects.of(*F).Writes;
    OfSource.Places.erase({Origin::Kind::Input, 0});
    return !F->Body || llvm::any_of(Reads.Fields, [&](std::int64_t Tag) {
      return OfSource.mayChange(*Rules.Known.Unit.fieldWithTag(Tag));
    });
  };
  return Reads.local() && llvm::any_of(Conjunct.Owner->Members, Spoils);
}

bool MovedFrom::consumes(const Function &Routine, const Parameter &P) const {
  const Class *Of = classOf(P.Ty);
  // Only a caller that knows its callee knows what to expect.
  return Of && (P.How == Passing::RvalueReference || P.Ty->Record) &&
         llvm::any_of(Of->Members, isMove) && !Routine.Virtual &&
         (!Routine.Body || (!Routine.AddressTaken && !Routine.Library)) &&
         Routine.Kind != FunctionKind::Lambda &&
         (!Routine.Body || P.Ty->Record ||
          !Rules.Known.Effects.of(Routine).Writes.empty());
}

void MovedFrom::collect(Term Object, const Class &Of, bool IsBase,
                        Remains &Into) const {
  if (Of.Library || Of.Union)
    return;
  if (!IsBase && llvm::any_of(Rules.Known.Hierarchy.invariantOf(Of),
                              [&](const Clause *C) { return isSpoilt(*C); }))
    Into.emplace_back(Object, &Of);
  for (const Class *Base : Of.Bases)
    collect(Object, *Base, /*IsBase=*/true, Into);
  for (const Field *Member : Of.Fields)
    if (Member->Ty->Record)
      collect(Terms.member(Object, *Member), *Member->Ty->Record,
              /*IsBase=*/false, Into);
}

MovedFrom::Remains MovedFrom::leftBy(const Function &Routine,
                                     const Bindings &Inputs) const {
  Remains Left;
  if (Rules.Options.MovedFromUnusable)
    for (const Parameter &P : Routine.Parameters)
      if (consumes(Routine, P))
        collect(Inputs.lookup(P.Variable), *classOf(P.Ty), /*IsBase=*/false,
                Left);
  return Left;
}

MovedFrom::Remains MovedFrom::foundBy(const Function &Routine,
                                      Term Target) const {
  Remains Found;
  auto HasMove = [](const Function *Member) {
    return llvm::any_of(Member->Owner->Members, isMove);
  };
  if (Rules.Options.MovedFromUnusable && Target &&
      (Routine.Kind == FunctionKind::Destructor || Routine.Assignment) &&
      (HasMove(&Routine) || llvm::any_of(Routine.Overrides, HasMove)))
    collect(Target, *Routine.Owner, /*IsBase=*/false, Found);
  return Found;
}

bool MovedFrom::excuses(const Remains &Among, Term Object,
                        const Clause &Conjunct) const {
  return llvm::any_of(Among, [&](const auto &Entry) {
    return Entry.first == Object &&
           Entry.second->derivesFrom(*Conjunct.Owner) && isSpoilt(Conjunct);
  });
}

const Class *MovedFrom::reachedBy(const Type &Given) const {
  if (Rules.Options.MovedFromUnusable)
    for (const Type *Part : Rules.Known.Hierarchy.reachOf(Given))
      if (const Class *Of = Part->Record;
          Of && llvm::any_of(Rules.Known.Hierarchy.invariantOf(*Of),
                             [&](const Clause *C) { return isSpoilt(*C); }))
        return Of;
  return nullptr;
}

bool MovedFrom::concerns(const Plan &Rules, const Function &Routine) {
  if (!Rules.Options.MovedFromUnusable)
    return false;
  TermPool Scratch;
  Term Any = Scratch.fresh("object", Sort::Address);
  Bindings Inputs;
  for (const Parameter &P : Routine.Parameters)
    Inputs[P.Variable] = Any;
  const MovedFrom Moves(Rules, Scratch);
  return !Moves.leftBy(Routine, Inputs).empty() ||
         !Moves.foundBy(Routine, Any).empty();
}

} // namespace invar
