// Runs deeply recursive work so that a crash does not end the process.

#ifndef INVAR_SUPPORT_CRASHGUARD_H
#define INVAR_SUPPORT_CRASHGUARD_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace invar {

/// Runs Work to its end on a thread with a large stack. Fails if it throws,
/// runs out of memory or crashes; a crash leaks whatever it had allocated.
llvm::Error runGuarded(llvm::function_ref<void()> Work);

} // namespace invar

#endif
