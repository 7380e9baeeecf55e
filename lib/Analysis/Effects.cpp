#include "invar/Analysis/Effects.h"
#include "EffectScan.h"

namespace invar {

bool Frame::mayChange(const Field &Member) const {
  const Type *Cell = Member.Ty;
  while (Cell->Kind == TypeKind::Array)
    Cell = Cell->Element;
  auto Hits = [&](const Type *Ty) {
    return Ty->Kind == TypeKind::Void || Ty->sharesCellsWith(*Cell);
  };
  return Everything || llvm::any_of(Places, [&](const auto &Place) {
           return Place.second.Fields.contains(Member.Tag) ||
                  llvm::any_of(Place.second.Scalars, Hits);
         });
}

Effects::Effects(const Program &Unit, const Classes &Hierarchy)
    : Unit(Unit), Hierarchy(Hierarchy) {
  std::map<const Function *, llvm::SetVector<const Function *>> Callers;
  llvm::SetVector<const Function *> Pending, LibraryClients;
  for (const Function &F : llvm::reverse(Unit.functions())) {
    Summaries[&F];
    Pending.insert(&F);
    if (F.Owner)
      Operations.emplace(F.Owner, &F);
    else if (F.ShortName.starts_with("operator") || F.ShortName == "swap")
      for (const Parameter &P : F.Parameters)
        Operations.emplace(classOf(P.Ty), &F);
    if (F.Body)
      forEachStatement(*F.Body, [&](const Statement &S) {
        if (const auto *Call = S.as<stmt::Call>(); Call && Call->Callee) {
          Callers[Call->Callee].insert(&F);
          if (Call->Callee->Library && !Call->Callee->Body)
            LibraryClients.insert(&F);
        }
      });
  }
  // What a library call may run depends on functions that it does not name.
  for (bool Grew = true; Grew; Pending = LibraryClients) {
    Grew = false;
    while (!Pending.empty())
      if (const Function *Next = Pending.pop_back_val();
          EffectScan(*this, *Next).run()) {
        Pending.insert_range(Callers[Next]);
        Grew = true;
      }
  }
  exposeThroughUnseen();
}

/// A member defined elsewhere may return a pointer to any field of that type.
void Effects::exposeThroughUnseen() {
  for (const Function &F : Unit.functions()) {
    if (F.Body || F.Library || !F.Owner || !F.Result.Ty)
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

bool Effects::handedOut(const Field &Member) const {
  return HandedOut.contains(Member.Tag);
}

bool Effects::selfPointed(const Field &Member) const {
  return SelfPointed.contains(Member.Tag);
}

bool Effects::retained(const Field &Member) const {
  return Retained.contains(Member.Tag);
}

bool Effects::isCode(const Type &Ty) const {
  const Class *Of = classOf(&Ty);
  if (!Of)
    return Ty.Code || (Ty.Element && Ty.Element->Code);
  return Of->Library ? Of->Library->Name == "std::function" : Of->Polymorphic;
}

bool Effects::mayRunUserCode(const Type &Ty) const {
  return llvm::any_of(Hierarchy.reachOf(Ty), [&](const Type *Part) {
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
             Does.Writes.Everything || Does.Writes.Places.contains(Origin{});
    });
  });
}

} // namespace invar
