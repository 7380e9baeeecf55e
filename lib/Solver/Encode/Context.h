// Z3's context, and what all engines for a problem share with it.

#ifndef INVAR_SOLVER_ENCODE_CONTEXT_H
#define INVAR_SOLVER_ENCODE_CONTEXT_H

#include "Engine.h"
#include "Watchdog.h"

#include <z3++.h>

namespace invar::solver {

struct Context {
  Context(const SolverOptions &Options, Watchdog &Backstop);

  void charge(std::uint64_t Steps);
  bool fileExhausted() const;

  z3::context Z3;
  z3::sort Address{Z3};
  z3::func_decl Top{Z3}, At{Z3}, IsAt{Z3};
  /// Parent, tag and index.
  z3::func_decl_vector Parts{Z3};
  /// All work so far, and Z3's own count of its part, modulo 2^32.
  std::uint64_t Spent = 0;
  unsigned Counted = 0;
  unsigned TimeoutSeconds;
  Budget *File;
  Watchdog &Backstop;
  std::uint64_t Queries = 0;
  bool Interrupted = false;
};

/// Sets the parameters that Z3 keeps for the whole process.
void configureZ3(const SolverOptions &Options);

} // namespace invar::solver

#endif
