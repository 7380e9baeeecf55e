// Ends an attempt that has used up what it was allowed.

#ifndef INVAR_SUPPORT_LIMITREACHED_H
#define INVAR_SUPPORT_LIMITREACHED_H

#include <string>

namespace invar {

/// Thrown only where a number of steps that the user can raise runs out.
struct LimitReached {
  /// Completes "cannot decide, because ...", and names the option.
  std::string Reason;
};

} // namespace invar

#endif
