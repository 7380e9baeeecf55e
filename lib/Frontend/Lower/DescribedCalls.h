// Calls that a model file has something to say about.

#ifndef INVAR_FRONTEND_LOWER_DESCRIBEDCALLS_H
#define INVAR_FRONTEND_LOWER_DESCRIBEDCALLS_H

#include "Body.h"

namespace invar::lowering {

/// What describes the object of a member, or the first operand of its library's
/// operator; null if nothing does.
const models::Description *describedObject(const CallSite &Site,
                                           UnitLowering &Host);

/// The callee, which is opaque if it sees an operand as a hidden base.
const Function &calleeOf(const CallSite &Site, UnitLowering &Host);

/// Emits the call of a function that is said only to read, unless it would run
/// the user's code. Then it only makes the other arguments const.
bool emitReading(CallSite &Site, UnitLowering &Host, Builder &Code,
                 Term &Result);

/// If so, lists that as an assumption.
bool isSaidToCallOut(const CallSite &Site, UnitLowering &Host, Builder &Code);

} // namespace invar::lowering

#endif
