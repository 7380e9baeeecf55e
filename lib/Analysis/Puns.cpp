#include "invar/Analysis/Puns.h"

namespace invar {

const Type *sizedPointee(const Type &Pointer) {
  const Type *Ty = Pointer.Element;
  while (Ty && Ty->Kind == TypeKind::Array)
    Ty = Ty->Element;
  return Ty && Ty->size() ? Ty : nullptr;
}

bool interchangeable(const Type &A, const Type &B) {
  if (A.Record && B.Record)
    return A.Record->derivesFrom(*B.Record) || B.Record->derivesFrom(*A.Record);
  return &A == &B || (A.isScalar() && A.Kind == B.Kind && A.Bits == B.Bits &&
                      A.Bytes == B.Bytes);
}

bool castsOutward(const stmt::Cast &S) {
  const Type *Was = sizedPointee(*S.From.Ty), *Is = sizedPointee(*S.To);
  return Was && Is && Is->Record && !interchangeable(*Was, *Is) &&
         Is->size() > Was->size();
}

bool mayMakeAggregate(const stmt::Cast &S) {
  const Type *Was = sizedPointee(*S.From.Ty), *Is = sizedPointee(*S.To);
  return Is && Is->Record && !Is->Record->Library && !Is->Record->Polymorphic &&
         !S.Fleeting && (!Was || Was->isByte()) &&
         llvm::none_of(Is->Record->Members, [](const Function *F) {
           return F->Kind == FunctionKind::Constructor && !F->Defaulted;
         });
}

Puns::Puns(const Program &Unit, const Classes &Hierarchy)
    : Hierarchy(Hierarchy) {
  auto Scan = [&](const Statements &Body) {
    forEachStatement(Body, [&](const Statement &S) {
      if (const auto *Cast = S.as<stmt::Cast>())
        add(*Cast);
    });
  };
  for (const Clause &Conjunct : Unit.clauses())
    Scan(Conjunct.Condition.Body);
  for (const Function &F : Unit.functions()) {
    Loose |= F.LooseAliasing;
    if (F.Body)
      Scan(*F.Body);
    for (const Predicate &Condition :
         llvm::concat<const Predicate>(F.Pre, F.Post))
      Scan(Condition.Body);
    for (const std::vector<Predicate> &Inherited : F.InheritedPre)
      for (const Predicate &Condition : Inherited)
        Scan(Condition.Body);
  }
}

void Puns::add(const stmt::Cast &S) {
  const Type *From = sizedPointee(*S.From.Ty), *To = sizedPointee(*S.To);
  if (From && !To && !S.Fleeting)
    Erased.insert(From);
  if (!To || From == To)
    return;
  if (To->Kind == TypeKind::Integer)
    Mixed.insert(To->Bits);
  if (From && From->isByte())
    Mixed.insert(From->Bits);
  const Pun Found{From, To, S.To->Writable};
  if (!S.Fleeting && !(From && interchangeable(*From, *To)) &&
      !llvm::is_contained(Casts, Found))
    Casts.push_back(Found);
}

bool Puns::erasesInvariant() const {
  return llvm::any_of(Erased, [&](const Type *Ty) {
    return llvm::any_of(Hierarchy.partsOf(*Ty), [&](const Type *Part) {
      return Part->Record && Hierarchy.guarded(*Part->Record);
    });
  });
}

bool Puns::shareCells(const Type &A, const Type &B) const {
  return A.Kind == B.Kind && A.Bits == B.Bits &&
         (A.Signed == B.Signed || mixes(A.Bits));
}

bool Puns::contains(const Type &Whole, const Type &Part) const {
  const TypeSet &Parts = Hierarchy.partsOf(Whole);
  if (!Part.isScalar())
    return Parts.contains(&Part);
  return llvm::any_of(Parts,
                      [&](const Type *Ty) { return shareCells(*Ty, Part); });
}

const Puns::Storage &Puns::behind(const Type &Seen, Source From,
                                  bool Writes) const {
  auto [Entry, New] = Answers.try_emplace({&Seen, From, Writes});
  Storage &Found = Entry->second;
  if (!New)
    return Found;
  auto Add = [&](const Type *Ty) {
    if (Ty->isByte())
      Found.Raw |= !Seen.isByte();
    else if (!interchangeable(*Ty, Seen))
      Found.Types.insert(Ty);
  };
  bool Restored = From == Source::Untyped;
  for (const Pun &Cast : Casts) {
    if (!contains(*Cast.To, Seen) ||
        (Writes && !Cast.Writable && From == Source::Outside))
      continue;
    if (Cast.From)
      Add(Cast.From);
    else
      Restored = true;
  }
  // Only bytes may be seen in an object of any type. One with an invariant that
  // others get as 'void *' is the context of a callback, and is assumed to come
  // back as itself.
  const bool Universal = Seen.isByte() || Loose;
  if (Restored)
    for (const Type *Ty : Erased)
      if (Ty->isByte() ||
          (Universal &&
           (From != Source::Outside ||
            llvm::none_of(Hierarchy.partsOf(*Ty), [&](const Type *Part) {
              return Part->Record && (Part->Record->Library ||
                                      Hierarchy.guarded(*Part->Record));
            }))))
        Add(Ty);
  Found.AnyScalar = Loose || (Universal && From == Source::Untyped);
  return Found;
}

} // namespace invar
