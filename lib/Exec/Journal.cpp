#include "invar/Exec/Journal.h"

namespace invar {

std::size_t Journal::writeCount() const {
  return (Parent ? Parent->writeCount() : 0) + Writes.size();
}

std::vector<Touch> Journal::writesSince(std::size_t First) const {
  const std::size_t Inherited = Parent ? Parent->writeCount() : 0;
  std::vector<Touch> Found;
  if (First < Inherited)
    Found = Parent->writesSince(First);
  llvm::append_range(
      Found, llvm::drop_begin(Writes, First - std::min(First, Inherited)));
  return Found;
}

bool Journal::changesMoreThan(unsigned FirstRoot) const {
  auto Lasting = [&](Term Address) {
    return !Address || Addresses::rootOf(Address) < FirstRoot;
  };
  return llvm::any_of(Stores,
                      [&](const Touch &T) { return Lasting(T.Address); }) ||
         llvm::any_of(Havocs,
                      [&](const Damage &D) {
                        return !D.Within ||
                               Lasting(D.Within->Objects.Begin
                                           ? D.Within->Objects.Begin
                                           : D.Within->Anchor);
                      }) ||
         llvm::any_of(Moves, [&](const Move &M) {
           return Lasting(M.From.Objects.Begin);
         });
}

bool Journal::hasOpenGoals() const {
  return llvm::any_of(Goals, [](const Goal &G) {
    return !G.Wanted.Path->isFalse() && !G.Wanted.Holds->isTrue();
  });
}

void Journal::moveInto(Problem &Out) && {
  for (Granted &Truth : Facts.All)
    Out.Facts.push_back(std::move(Truth.Given));
  Out.Goals = std::move(Goals);
  std::erase_if(Out.Goals,
                [](const Goal &G) { return G.Wanted.Path->isFalse(); });
  Out.Approximations = std::move(Approximations);
  Out.Names = std::move(Names);
  Out.Writes = std::move(Writes);
  Out.Events = std::move(Events);
  Out.AbstractsLoops = AbstractsLoops;
}

} // namespace invar
