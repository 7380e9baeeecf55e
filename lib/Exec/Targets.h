// The functions that a virtual or an indirect call is known to go to.

#ifndef INVAR_EXEC_TARGETS_H
#define INVAR_EXEC_TARGETS_H

#include "invar/Exec/Machine.h"

namespace invar {

struct KnownTarget {
  /// That the call goes there, if it goes to no earlier one.
  Term When;
  const Function *Callee;
};

/// Where none of these applies, the call may go anywhere.
std::vector<KnownTarget> knownTargets(Machine &M, const stmt::Call &S);

} // namespace invar

#endif
