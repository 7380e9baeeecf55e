// Decides goals with Z3.

#ifndef INVAR_SOLVER_GOALS_H
#define INVAR_SOLVER_GOALS_H

#include "Encode/Engine.h"
#include "Reuse/Excerpt.h"

namespace invar::solver {

struct Request {
  Inference Guesses = Inference::All;
  /// Only whether goals hold is wanted, so outcomes have no notes.
  bool ProofsOnly = false;
  /// For each goal: it is known to hold, and only the needed facts are wanted.
  std::vector<bool> Proved;
};

struct Decision {
  Outcome Found;
  /// An inverted goal holds only in that a short search did not refute it.
  bool Presumed = false;
};

/// One decision for each goal of Part.
std::vector<Decision> decideGoals(Excerpt &Part, const Request &Asked,
                                  const SolverOptions &Options,
                                  EngineFactory &Engines);

} // namespace invar::solver

#endif
