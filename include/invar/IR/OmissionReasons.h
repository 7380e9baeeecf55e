// The reasons of an Omission that later stages tell apart.

#ifndef INVAR_IR_OMISSIONREASONS_H
#define INVAR_IR_OMISSIONREASONS_H

namespace invar::omission {

/// The program cannot run such a member, so it is listed but is no finding.
inline constexpr const char *UnusedMember = "this member is never instantiated";

} // namespace invar::omission

#endif
