// The user's code that a library function may run where its body is not
// followed.

#ifndef INVAR_FRONTEND_LOWER_LIBRARYCALLBACKS_H
#define INVAR_FRONTEND_LOWER_LIBRARYCALLBACKS_H

#include "Body.h"

namespace invar::lowering {

/// Whether it is a routine of a library's class that is not followed, on an
/// object that may be of a subclass of the user's.
bool mayRunOverrides(const CallSite &Site, UnitLowering &Host);

/// Has EmitCall emit a call of a library function, and adds what that function
/// may do with the program apart from changing its arguments.
Term withCallbacks(const CallSite &Site, UnitLowering &Host, Builder &Code,
                   llvm::function_ref<Term()> EmitCall);

} // namespace invar::lowering

#endif
