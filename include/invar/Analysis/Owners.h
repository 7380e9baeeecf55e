// Raw pointers that are known to lead only into what their object owns.

#ifndef INVAR_ANALYSIS_OWNERS_H
#define INVAR_ANALYSIS_OWNERS_H

#include "invar/IR/Type.h"

namespace invar {

/// Where such a pointer may lead, if it is not null.
struct Ownership {
  /// To these fields of its own object, or to their first elements.
  std::vector<const Field *> Inside;
  /// To their other elements too.
  bool AnyElement = false;
  /// Into an allocation that no other such pointer leads into.
  bool Allocation = false;
};

/// By the tag of the pointer's field. Rule/OwnerRule says what must be proved.
using Owners = std::map<std::int64_t, Ownership>;

} // namespace invar

#endif
