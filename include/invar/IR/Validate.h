// Checks that a program keeps the rules of the IR, on which later stages rely.

#ifndef INVAR_IR_VALIDATE_H
#define INVAR_IR_VALIDATE_H

#include "invar/IR/Program.h"

#include "llvm/Support/Error.h"

namespace invar {

/// This bit is set in a label that the source names, as with 'goto' or 'case'.
/// Only a jump to such a label may lack an enclosing block, and the routine
/// that has one is undecided.
constexpr Label NamedInSource = 1U << 30;

/// Fails at the first place where sorts or types disagree, a variable may be
/// unset or carries a value round a loop, a parameter is assigned, a jump has
/// no enclosing block, or a call does not fit its callee.
llvm::Error validate(const Program &Unit);

} // namespace invar

#endif
