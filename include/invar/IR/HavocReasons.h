// The reasons of a stmt::Havoc that later stages tell apart.

#ifndef INVAR_IR_HAVOCREASONS_H
#define INVAR_IR_HAVOCREASONS_H

namespace invar::havoc {

/// It approximates nothing unless a move may leave its source unusable.
inline constexpr const char *MovedFrom =
    "it is not worked out which elements are left moved from";

} // namespace invar::havoc

#endif
