// The causes of a MayThrow, as a counterexample words them. 'invar repro' tells
// them apart by these names.

#ifndef INVAR_IR_THROWCAUSES_H
#define INVAR_IR_THROWCAUSES_H

namespace invar::cause {

inline constexpr const char *FailedAllocation = "an allocation fails";
inline constexpr const char *FailedNew = "'new'";
inline constexpr const char *FailedStream =
    "a stream that is set to throw fails";
/// Follows the name of a callee whose body is not followed.
inline constexpr const char *CalleeThrows = " may throw";

} // namespace invar::cause

#endif
