// Finds side effects that are plain to see in a condition.

#ifndef INVAR_FRONTEND_LOWER_SIDEEFFECTS_H
#define INVAR_FRONTEND_LOWER_SIDEEFFECTS_H

#include "Unit.h"

namespace invar::lowering {

struct SideEffect {
  SourceLocation Where;
  /// "assigns to 'count'".
  std::string What;
};

/// It reports only what is certain, since a side effect in a clause is an
/// error. Writes to the locals of a lambda or callee do not count.
std::optional<SideEffect> findSideEffect(const Expr &Condition,
                                         UnitLowering &Host);

} // namespace invar::lowering

#endif
