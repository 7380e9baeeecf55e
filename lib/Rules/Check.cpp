#include "invar/Rules/Check.h"

#include <array>

namespace invar {
namespace {

/// In the order of the enumeration.
constexpr std::array<CheckInfo, 21> Checks = {{
    {Check::Exit, "invar-exit",
     "A routine returns or throws with its object's invariant broken."},
    {Check::Creation, "invar-creation",
     "A constructor does not establish the invariant."},
    {Check::Argument, "invar-argument",
     "An argument is passed or left with its invariant broken."},
    {Check::MovedFrom, "invar-moved-from",
     "A move leaves its source with the invariant broken."},
    {Check::Opened, "invar-opened",
     "A routine changes another object and leaves its invariant broken."},
    {Check::Dependent, "invar-dependent",
     "A write breaks the invariant of an object that depends on it."},
    {Check::Callback, "invar-callback",
     "A call may come back to an object whose invariant is broken."},
    {Check::Target, "invar-target",
     "A call's target does not satisfy the clauses that callers must prove."},
    {Check::Precondition, "invar-precondition",
     "A call does not meet the callee's precondition."},
    {Check::Postcondition, "invar-postcondition",
     "A routine does not meet its postcondition."},
    {Check::LoopInvariant, "invar-loop-invariant",
     "A loop does not establish or keep its invariant."},
    {Check::Export, "invar-export",
     "A non-public routine calls a more visible one while objects may be "
     "open."},
    {Check::CallbackFree, "invar-callback-free",
     "A function declared callback-free is not."},
    {Check::Leak, "invar-leak",
     "A writable reference to something that a clause reads is handed out."},
    {Check::Contradiction, "invar-contradiction",
     "No state satisfies a routine's preconditions and invariants."},
    {Check::UndefinedClause, "invar-undefined-clause",
     "Slicing separates a clause from the one that guards it."},
    {Check::Overflow, "invar-overflow",
     "Arithmetic may overflow or divide by zero."},
    {Check::Null, "invar-null", "A null pointer may be dereferenced."},
    {Check::Bounds, "invar-bounds",
     "An index or iterator may be out of range."},
    {Check::Assert, "invar-assert", "An assert may fail."},
    {Check::Undecided, "invar-undecided",
     "An obligation could be neither proved nor refuted."},
}};

} // namespace

llvm::ArrayRef<CheckInfo> allChecks() { return Checks; }

const CheckInfo &infoOf(Check Id) {
  return Checks[static_cast<std::size_t>(Id)];
}

} // namespace invar
