// A string's content id is another view of its characters, so whatever writes
// one of those, through whichever pointer, leaves the id unknown.

#ifndef INVAR_MEMORY_CONTENTIDS_H
#define INVAR_MEMORY_CONTENTIDS_H

#include "invar/Memory/History.h"

namespace invar {

class ContentIds {
public:
  explicit ContentIds(History &Memory)
      : Terms(Memory.Terms), Addresses(Memory.Addresses), Memory(Memory) {}

  /// The id at an address after the latest change; null if that leaves it
  /// alone.
  Term read(Heap State, const Type *Ty, Term Address, const Field &Characters);

private:
  TermPool &Terms;
  invar::Addresses &Addresses;
  History &Memory;
  /// The ids of the strings whose characters a change has written.
  llvm::DenseMap<Heap, Epoch *> EditedStrings;
};

} // namespace invar

#endif
