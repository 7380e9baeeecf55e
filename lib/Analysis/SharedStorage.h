// Storage changes hands when containers are swapped, moved or spliced, and
// takes the pointers into it along.

#ifndef INVAR_ANALYSIS_SHAREDSTORAGE_H
#define INVAR_ANALYSIS_SHAREDSTORAGE_H

#include "invar/Analysis/Classes.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

namespace invar {

class SharedStorage {
public:
  SharedStorage(const Program &Unit, const Classes &Hierarchy);

  /// The tags of the fields, of the same object, that a pointer into Member may
  /// come to lead through.
  std::set<std::int64_t> heirsOf(const Field &Member) const;

private:
  void note(const stmt::Retarget &Move, const llvm::DenseSet<Term> &Locals);
  std::vector<std::int64_t> fieldsAround(const Field &Outer,
                                         const Type &Storage) const;

  const Program &Unit;
  const Classes &Hierarchy;
  /// A type of element, and the tag of a field that gets such elements from
  /// elsewhere. The tag 0 stands for every field.
  llvm::DenseSet<std::pair<const Type *, std::int64_t>> Received;
};

} // namespace invar

#endif
