#include "Waypoints.h"

#include "invar/Support/LimitReached.h"

namespace invar {

/// The solver is quick on a few branches in a row.
constexpr std::size_t LongRun = 12, JoinsPerWaypoint = 4;

void Waypoints::onJoin(const Machine &M, bool Changed) {
  const std::size_t FirstInner = Starts.back();
  Starts.pop_back();
  if (!Changed)
    return;
  // Short arms count as one branch.
  if (Joins.size() - FirstInner < LongRun)
    Joins.resize(FirstInner);
  Joins.push_back({{M.Now.Path, M.Log.Facts.All.size(), M.Log.Writes.size()},
                   M.Now.Memory,
                   M.Now.Open});
}

void Waypoints::place(Machine &M, OpenObjects &Objects) {
  if (Joins.size() < LongRun || M.Log.Goals.empty())
    return;
  Problem &Out = M.Shared.Out;
  const std::vector<std::string> Assumptions = Out.Assumptions;
  try {
    M.collectFacts([&] {
      for (std::size_t I = JoinsPerWaypoint; I <= Joins.size();
           I += JoinsPerWaypoint) {
        Join &At = Joins[I - 1];
        for (const Watched &Object : At.Open)
          for (const Clause *Conjunct :
               M.Shared.Known.Hierarchy.invariantOf(*Object.Of))
            At.Place.Guesses.push_back(
                Objects.evaluate(*Conjunct, Object.Address, At.Memory).Holds);
        Out.Waypoints.push_back(std::move(At.Place));
      }
    });
  } catch (const LimitReached &) {
    // The goals stand without them.
    Out.Waypoints.clear();
  }
  Out.Assumptions = Assumptions;
}

} // namespace invar
