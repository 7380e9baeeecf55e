#include "invar/Analysis/Visibility.h"

#include "llvm/ADT/StringExtras.h"

namespace invar {

Visibility Visibility::of(const Class &Owner, Access Declared,
                          const Program &Unit) {
  Visibility Result;
  if (Declared == Access::Public)
    return Result;
  Result.Public = false;
  Result.Clients.insert(Owner.Name);
  Result.Clients.insert(Owner.Friends.begin(), Owner.Friends.end());
  if (Declared == Access::Protected && !Owner.Final)
    for (const Class &C : Unit.classes())
      if (C.derivesFrom(Owner)) {
        Result.Clients.insert(C.Name);
        // Other files may have more.
        if (!C.Final)
          Result.Clients.insert("subclasses of " + C.Name);
      }
  return Result;
}

bool Visibility::admits(llvm::StringRef Client) const {
  return Public || llvm::any_of(Clients, [&](const std::string &Name) {
           return Client == Name || Client.starts_with(Name + "::");
         });
}

bool Visibility::within(const Visibility &Wider) const {
  if (Public)
    return Wider.Public;
  return llvm::all_of(Clients,
                      [&](const std::string &C) { return Wider.admits(C); });
}

Visibility Visibility::intersect(const Visibility &Other) const {
  if (within(Other))
    return *this;
  Visibility Result = Other;
  std::erase_if(Result.Clients, [&](auto &Name) { return !admits(Name); });
  for (const std::string &Name : Clients)
    if (Other.admits(Name))
      Result.Clients.insert(Name);
  return Result;
}

std::string Visibility::describe() const {
  if (Public)
    return "everyone";
  return Clients.empty() ? "nobody" : llvm::join(Clients, ", ");
}

Exports::Exports(const Program &Unit) : Unit(Unit) {
  for (const Function &F : Unit.functions())
    if (F.GetterOf)
      Getters.emplace(F.GetterOf, &F);
}

const Visibility &Exports::of(const Function &Routine) const {
  auto [Entry, New] = Routines.try_emplace(&Routine);
  if (New && Routine.Owner && !Routine.Virtual && !Routine.AddressTaken)
    Entry->second = Visibility::of(*Routine.Owner, Routine.Declared, Unit);
  return Entry->second;
}

Visibility Exports::of(const Field &Member) const {
  if (!Member.Owner)
    return Visibility::everyone();
  Visibility Widest = Visibility::of(*Member.Owner, Member.Declared, Unit);
  for (auto [It, End] = Getters.equal_range(&Member); It != End; ++It)
    if (Widest.within(of(*It->second)))
      Widest = of(*It->second);
  return Widest;
}

const Visibility &Exports::of(const Clause &Conjunct) const {
  auto [Entry, New] = Clauses.try_emplace(&Conjunct);
  Visibility &Result = Entry->second;
  if (!New)
    return Result;
  for (const Field *Member : Conjunct.NamedFields)
    Result = Result.intersect(of(*Member));
  for (const Function *Query : Conjunct.NamedFunctions)
    Result =
        Result.intersect(Query->GetterOf ? of(*Query->GetterOf) : of(*Query));
  return Result;
}

bool Exports::inSlice(const Clause &Conjunct, const Function &Routine) const {
  return of(Conjunct).within(of(Routine));
}

} // namespace invar
