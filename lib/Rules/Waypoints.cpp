// Marks places in a long run of branches, where the solver may divide a proof.

#include "Executor.h"

#include <stdexcept>

namespace invar {

/// The solver is quick on a few branches in a row.
constexpr std::size_t LongRun = 12, JoinsPerWaypoint = 4;

void Executor::noteJoin(std::size_t FirstInner) {
  if (Spec || Sink || Log)
    return;
  // Short arms count as one branch.
  if (Joins.size() - FirstInner < LongRun)
    Joins.resize(FirstInner);
  Joins.push_back(
      {{Now.Path, Out.Facts.size(), Out.Writes.size()}, Now.Cells, Now.Open});
}

/// Comes after all goals, so that it changes none of their terms.
void Executor::placeWaypoints() {
  if (Joins.size() < LongRun || Out.Goals.empty())
    return;
  const std::size_t Facts = Out.Facts.size();
  const std::vector<std::string> Assumptions = Out.Assumptions;
  try {
    for (std::size_t I = JoinsPerWaypoint; I <= Joins.size();
         I += JoinsPerWaypoint) {
      Join &At = Joins[I - 1];
      for (const Watched &Object : At.Open)
        for (const Clause *Conjunct : Known.Hierarchy.invariantOf(*Object.Of))
          At.Place.Guesses.push_back(
              evaluate(*Conjunct, Object.Address, At.Cells).Holds);
      Out.Waypoints.push_back(std::move(At.Place));
    }
  } catch (const std::length_error &) {
    // The goals stand without them.
    Out.Waypoints.clear();
  }
  Out.Facts.resize(Facts);
  Out.Assumptions = Assumptions;
}

} // namespace invar
