// One of Z3's solvers, held to a number of steps.

#ifndef INVAR_SOLVER_ENCODE_SEARCH_H
#define INVAR_SOLVER_ENCODE_SEARCH_H

#include "Context.h"

#include "llvm/ADT/StringMap.h"

namespace invar::solver {

/// Z3's older simplex is the faster one, and the newer one knows products.
enum class Simplex : std::uint8_t { Older, Newer };

class Search {
public:
  Search(Context &Shared, Simplex Kind)
      : Search(Shared, Kind, z3::solver(Shared.Z3, z3::solver::simple())) {}
  Search(Context &Shared, Simplex Kind, const z3::solver &Z3)
      : Z3(Z3), Kind(Kind), Shared(&Shared) {}

  /// Charges the context for its work, and stops after Steps of Z3's own.
  Answer check(const z3::expr_vector &Assumptions, unsigned Steps);

  /// How many it has made, in all checks.
  unsigned clauses() const;

  z3::solver Z3;
  Simplex Kind;
  /// After Unknown: what went wrong, if it was not the number of steps.
  std::string Trouble;

private:
  Answer ask(const z3::expr_vector &Assumptions, unsigned Steps);
  void limit(unsigned Steps);
  void chargeWork(bool Stuck);

  Context *Shared;
  unsigned Limit = 0;
  /// The statistics that have a price, as of the last check.
  llvm::StringMap<unsigned> Counts;
};

} // namespace invar::solver

#endif
