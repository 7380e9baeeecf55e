// The 64-bit fields that grow too slowly ever to wrap.

#ifndef INVAR_ANALYSIS_COUNTERS_H
#define INVAR_ANALYSIS_COUNTERS_H

#include "invar/Analysis/Effects.h"

#include "llvm/ADT/DenseSet.h"

namespace invar {

/// A counter is a private field of which every write is in sight, and leaves it
/// below 2^32 or at most one above a counter.
class Counters {
public:
  Counters(const Program &Unit, const Classes &Hierarchy, const Effects &Does);

  bool contains(const Field &Member) const {
    return Stepped.contains(&Member) && !Obstacles.contains(&Member);
  }
  /// For a field that counts up but is no counter, why it is none.
  const Note *obstacleTo(const Field &Member) const {
    auto Found = Obstacles.find(&Member);
    return Found != Obstacles.end() && Stepped.contains(&Member)
               ? &Found->second
               : nullptr;
  }

private:
  friend class CounterScan;

  /// The private 64-bit fields of annotated classes, and those of them that get
  /// a value from one.
  llvm::DenseSet<const Field *> Candidates, Stepped;
  llvm::DenseMap<const Field *, Note> Obstacles;
};

} // namespace invar

#endif
