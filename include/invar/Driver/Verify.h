// Runs the stages after the frontend.

#ifndef INVAR_DRIVER_VERIFY_H
#define INVAR_DRIVER_VERIFY_H

#include "invar/Exec/Options.h"
#include "invar/Report/Results.h"
#include "invar/Solver/Solver.h"

namespace invar {

struct VerifyOptions {
  RuleOptions Rules;
  SolverOptions Solving;
  /// The work for all routines together, in millions of steps.
  unsigned FileLimit = 120;
  /// Fill Results::Details and each obligation's Needed.
  bool Explain = false;
  /// If not empty, only the routines of this name are verified.
  std::string Routine;
};

/// Equal obligations, as of several instantiations, come merged.
Results verify(const Program &Unit, const VerifyOptions &Options);
/// The finding that says so.
Obligation notVerified(const Omission &Missing);

} // namespace invar

#endif
