// Reads the iterators and references that an object keeps into its own lists,
// maps and sets as leading there, and makes it part of the clause that they do.
// A clause that reads through them is then local.

#ifndef INVAR_EXEC_OWNNODES_H
#define INVAR_EXEC_OWNNODES_H

#include "invar/Exec/Machine.h"

namespace invar {

class OwnNodes : MachineView {
public:
  explicit OwnNodes(Machine &M) : MachineView(M) {}

  /// What a condition is to see for the Pointer that it has read at Address.
  Term anchor(Term Address, Term Pointer);

private:
  /// The tags on the way from the object to a place.
  using Way = llvm::SmallVector<std::int64_t, 8>;

  void searchObject(const Class &Of);
  void search(const Type &Ty, Way Here, bool InNode);
  Term knownToBeIn(Term Array, Term Pointer);
  Term along(const Way &Tags, Term Pointer);

  /// What a reference refers to, or the element type of an iterator.
  const Type *Sought = nullptr;
  bool IsIterator = false;
  llvm::SmallVector<const Type *> Around;
  std::vector<Way> Ways;
};

} // namespace invar

#endif
