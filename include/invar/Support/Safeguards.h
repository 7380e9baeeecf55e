// Names the checks that utils/soundness switches off, one at a time in a
// scratch build, to show that its comparison with execution notices.

#ifndef INVAR_SUPPORT_SAFEGUARDS_H
#define INVAR_SUPPORT_SAFEGUARDS_H

#include <cstdint>

namespace invar {

enum class Safeguard : std::uint8_t {
  OpenedAtCalls,
  OpenedAtExit,
  ExportConsistency,
  /// A callee that only reads or writes an object is not callback-free.
  Cbf,
  /// An argument that is neither current nor opened has remote clauses to
  /// prove.
  Nca,
  Creation,
  HandedOut,
  EscapingLambdas,
  FunctionCalls,
  SecondBase,
  /// A routine that writes what a clause reads is not settled by its frame.
  OwnWrites,
};

/// A mutant has 'true' in place of one call.
consteval bool isSwitchedOff(Safeguard) { return false; }

} // namespace invar

#endif
