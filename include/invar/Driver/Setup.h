// What the stages share while they work on one program.

#ifndef INVAR_DRIVER_SETUP_H
#define INVAR_DRIVER_SETUP_H

#include "invar/Driver/Verify.h"
#include "invar/Infer/OwnerGuesses.h"
#include "invar/Infer/Scheduler.h"
#include "invar/Support/Budget.h"

namespace invar {

/// Its parts refer to each other, so it stays where it is.
struct Setup {
  Setup(const Program &Unit, const VerifyOptions &Options)
      : Known(analyseWithOwners(Unit, Options.Rules, Options.Solving)),
        File(Options.FileLimit), Posing(charged(Options.Rules)),
        Solving(charged(Options.Solving)), Rules(*Known, Posing),
        Prover(withNeededFacts(Options.Explain)),
        Routines(Rules, Prover, File, Solving.ResourceLimit) {}
  Setup(const Setup &) = delete;
  Setup &operator=(const Setup &) = delete;

  const std::unique_ptr<const Analysis> Known;
  /// Posing and solving both draw on it.
  Budget File;
  const RuleOptions Posing;
  SolverOptions Solving;
  Plan Rules;
  Solver Prover;
  Scheduler Routines;

private:
  SolverOptions withNeededFacts(bool Wanted) {
    Solving.NeededFacts |= Wanted;
    return Solving;
  }
  template <class Options> Options charged(Options Stage) {
    Stage.File = &File;
    return Stage;
  }
};

} // namespace invar

#endif
