// A counterexample as data: concrete addresses and values.

#ifndef INVAR_SOLVER_WITNESS_H
#define INVAR_SOLVER_WITNESS_H

#include "invar/Solver/Solver.h"

namespace invar {

/// A scalar in memory. Both terms are constant.
struct Cell {
  Term Address = nullptr;
  const Type *Ty = nullptr;
  Term Value = nullptr;
};

/// It has every value on which the failure or an assumption depends, so the
/// rest of memory may hold anything.
struct Witness {
  /// Memory on entry.
  std::vector<Cell> Start;
  /// What the path leaves arbitrary, by the place of the step that does so.
  std::vector<std::pair<Location, Cell>> Later;
  /// Arbitrary values, such as the results of unknown code, in order.
  std::vector<std::pair<Location, Term>> Choices;
  /// The writes on the path. That of a whole region has no Value.
  std::vector<Cell> Writes;
  /// The value of each of the problem's Names; null if it is not known.
  std::vector<Term> Names;
  /// The object that the clause is about; may be null.
  Term Object = nullptr;
  /// Those of the problem's Events and the goal's Remarks that apply.
  std::vector<Note> Events, Remarks;
  /// False if the goal was seen to fail only where its clause is already false
  /// on entry.
  bool HeldOnEntry = true;
};

/// Searches anew for a failure of one goal that rests on no approximation. It
/// prefers one with small values throughout, from a start at which the remote
/// clauses hold.
std::optional<Witness> findWitness(Problem &Task, const Goal &Failed,
                                   const SolverOptions &Options);

} // namespace invar

#endif
