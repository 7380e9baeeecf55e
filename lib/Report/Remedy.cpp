// What to do about each kind of finding.

#include "invar/Report/Formats.h"

namespace invar {

llvm::StringRef remedyFor(Check Id) {
  switch (Id) {
  case Check::Exit:
    return "Restore the clause on the path shown. If the starting state cannot "
           "occur, add the clause or `pre` that excludes it.";
  case Check::Creation:
    return "Initialize the fields that the clause reads, or give the "
           "constructor a `pre`.";
  case Check::Argument:
    return "Restore the argument before the call or the exit. For a remote "
           "clause, require it with `pre`.";
  case Check::MovedFrom:
    return "Write a move that resets its source, or delete the move "
           "operations.";
  case Check::Opened:
    return "Restore the other object too, or change it through its public "
           "routines.";
  case Check::Dependent:
    return "Update the dependent object in the same routine. Only "
           "`--rule=strong` looks for these.";
  case Check::Callback:
    return "Finish the update before the call. If the callee cannot come back, "
           "declare it `[[invar::callback_free]]`.";
  case Check::Target:
    return "Establish the clause before the call, or require it with `pre`. "
           "Only `weak-c` and `pointless` ask for this.";
  case Check::Precondition:
    return "Test the condition before the call, or require it with a `pre` of "
           "your own.";
  case Check::Postcondition:
    return "Correct the body or the `post`.";
  case Check::LoopInvariant:
    return "Correct the loop or its invariant. Without the annotation, invar "
           "infers one.";
  case Check::Export:
    return "Make the call from the public routine, once the objects are "
           "consistent again.";
  case Check::CallbackFree:
    return "Remove the attribute, or the access that the notes show.";
  case Check::Leak:
    return "Return a copy or a const reference, and offer a routine for the "
           "change.";
  case Check::Contradiction:
    return "Correct the conditions that exclude each other. Until then, any "
           "proof of the routine would be empty.";
  case Check::UndefinedClause:
    return "Repeat the guard inside the clause, as in `!p || p->ready`.";
  case Check::Overflow:
    return "Bound the operands with a clause or a `pre`. Needs "
           "`--safety=overflow`.";
  case Check::Null:
    return "Test the pointer, or state that it is not null. Needs "
           "`--safety=null`.";
  case Check::Bounds:
    return "Relate the index to the size in a clause or a `pre`. Needs "
           "`--safety=bounds`.";
  case Check::Assert:
    return "Correct the code, or state what the assert relies on. Needs "
           "`--safety=asserts`.";
  case Check::Undecided:
    return "Read the reason: raise the limit that it names, make a body "
           "visible, or write a loop invariant.";
  }
  llvm_unreachable("not a check");
}

} // namespace invar
