// Proves goals at the end of many branches, a few branches at a time.

#ifndef INVAR_SOLVER_RELAY_H
#define INVAR_SOLVER_RELAY_H

#include "Lemmas/Query.h"

namespace invar::solver {

/// Z3's work grows much faster than the number of branches in a row. So this
/// proves what it can at each of the problem's waypoints, from what it proved
/// at those before. Each step drops facts, and takes the values that earlier
/// branches chose for unknowns. Both only weaken what is assumed.
class Relay {
public:
  explicit Relay(Workspace &Space) : Space(Space), Terms(Space.Terms) {}

  /// False says nothing about the goal.
  bool proves(const Goal &Wanted);

private:
  /// How many of the proved claims a step assumes.
  enum class Recall : std::uint8_t { Latest, All };

  void pass(const Waypoint &Next);
  /// Removes from Failures those that cannot happen.
  void refute(std::vector<Term> &Failures, std::size_t FactCount);
  void refute(std::vector<Term> &Failures, std::size_t FactCount, Recall How);
  void appendFacts(std::vector<Term> &To, std::size_t From, std::size_t End);
  Substitution unknownsFor(llvm::ArrayRef<Term> Roots);

  Workspace &Space;
  TermPool &Terms;
  std::size_t Passed = 0;
  /// The facts before the last waypoint that was passed.
  std::size_t FactsBehind = 0;
  /// All terms up to there.
  llvm::DenseSet<Term> Behind;
  /// Those from FirstLatest on were proved at that waypoint.
  std::vector<Term> Proved;
  std::size_t FirstLatest = 0;
};

} // namespace invar::solver

#endif
