// A stream calls the virtual members of its buffer, which may be the user's.

#ifndef INVAR_FRONTEND_LOWER_STREAMBUFFERS_H
#define INVAR_FRONTEND_LOWER_STREAMBUFFERS_H

#include "Body.h"

namespace invar::lowering {

/// Comes before a call of the library. Streams do not record their buffers, so
/// in a file that has such a class, any input or output may run its overrides.
void emitBufferCallbacks(const CallSite &Site, UnitLowering &Host,
                         Builder &Code);

} // namespace invar::lowering

#endif
