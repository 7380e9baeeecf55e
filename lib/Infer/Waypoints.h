// Marks places in a long run of branches, where the solver may divide a proof.

#ifndef INVAR_INFER_WAYPOINTS_H
#define INVAR_INFER_WAYPOINTS_H

#include "invar/Rule/OpenObjects.h"

namespace invar {

class Waypoints {
public:
  void onBranch() { Starts.push_back(Joins.size()); }
  void onJoin(const Machine &M, bool Changed);
  /// Comes after all goals, so that it changes none of their terms.
  void place(Machine &M, OpenObjects &Objects);

private:
  /// The state after a branch that has changed memory.
  struct Join {
    Waypoint Place;
    Heap Memory = nullptr;
    std::vector<Watched> Open;
  };

  std::vector<Join> Joins;
  /// How many joins came before each branch that is running.
  std::vector<std::size_t> Starts;
};

} // namespace invar

#endif
