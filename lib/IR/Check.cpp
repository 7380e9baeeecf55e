// The table of checks, which feeds diagnostics, clang-tidy, SARIF and the docs.

#include "invar/IR/Check.h"

#include <array>

namespace invar {
namespace {

/// In the order of the enumeration.
constexpr std::array<CheckInfo, 21> Checks = {{
    {Check::Exit, "invar-exit",
     "A routine returns or throws with its object's invariant broken.",
     "Restore the clause on the path shown. If the starting state cannot "
     "occur, add the clause or `pre` that excludes it."},
    {Check::Creation, "invar-creation",
     "A constructor does not establish the invariant.",
     "Initialize the fields that the clause reads, or give the "
     "constructor a `pre`."},
    {Check::Argument, "invar-argument",
     "An argument is passed or left with its invariant broken.",
     "Restore the argument before the call or the exit. For a remote "
     "clause, require it with `pre`."},
    {Check::MovedFrom, "invar-moved-from",
     "A move leaves its source with the invariant broken.",
     "Write a move that resets its source, or delete the move "
     "operations."},
    {Check::Opened, "invar-opened",
     "A routine changes another object and leaves its invariant broken.",
     "Restore the other object too, or change it through its public "
     "routines."},
    {Check::Dependent, "invar-dependent",
     "A write breaks the invariant of an object that depends on it.",
     "Update the dependent object in the same routine. Only "
     "`--rule=strong` looks for these."},
    {Check::Callback, "invar-callback",
     "A call may come back to an object whose invariant is broken.",
     "Finish the update before the call. If the callee cannot come back, "
     "declare it `[[invar::callback_free]]`."},
    {Check::Target, "invar-target",
     "A call's target does not satisfy the clauses that callers must prove.",
     "Establish the clause before the call, or require it with `pre`. "
     "Only `weak-c` and `pointless` ask for this."},
    {Check::Precondition, "invar-precondition",
     "A call does not meet the callee's precondition.",
     "Test the condition before the call, or require it with a `pre` of "
     "your own."},
    {Check::Postcondition, "invar-postcondition",
     "A routine does not meet its postcondition.",
     "Correct the body or the `post`."},
    {Check::LoopInvariant, "invar-loop-invariant",
     "A loop does not establish or keep its invariant.",
     "Correct the loop or its invariant. Without the annotation, invar "
     "infers one."},
    {Check::Export, "invar-export",
     "A non-public routine calls a more visible one while objects may be "
     "open.",
     "Make the call from the public routine, once the objects are "
     "consistent again."},
    {Check::CallbackFree, "invar-callback-free",
     "A function declared callback-free is not.",
     "Remove the attribute, or the access that the notes show."},
    {Check::Leak, "invar-leak",
     "A writable reference to something that a clause reads is handed out.",
     "Return a copy or a const reference, and offer a routine for the "
     "change."},
    {Check::Contradiction, "invar-contradiction",
     "No state satisfies a routine's preconditions and invariants.",
     "Correct the conditions that exclude each other. Until then, any "
     "proof of the routine would be empty."},
    {Check::UndefinedClause, "invar-undefined-clause",
     "Slicing separates a clause from the one that guards it.",
     "Repeat the guard inside the clause, as in `!p || p->ready`."},
    {Check::Overflow, "invar-overflow",
     "Arithmetic may overflow or divide by zero.",
     "Bound the operands with a clause or a `pre`. Needs "
     "`--safety=overflow`."},
    {Check::Null, "invar-null", "A null pointer may be dereferenced.",
     "Test the pointer, or state that it is not null. Needs "
     "`--safety=null`."},
    {Check::Bounds, "invar-bounds", "An index or iterator may be out of range.",
     "Relate the index to the size in a clause or a `pre`. Needs "
     "`--safety=bounds`."},
    {Check::Assert, "invar-assert", "An assert may fail.",
     "Correct the code, or state what the assert relies on. Needs "
     "`--safety=asserts`."},
    {Check::Undecided, "invar-undecided",
     "An obligation could be neither proved nor refuted.",
     "Read the reason: raise the limit that it names, make a body "
     "visible, or write a loop invariant."},
}};

} // namespace

llvm::ArrayRef<CheckInfo> allChecks() { return Checks; }

const CheckInfo &infoOf(Check Id) {
  return Checks[static_cast<std::size_t>(Id)];
}

} // namespace invar
