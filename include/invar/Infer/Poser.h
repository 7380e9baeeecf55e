// Poses problems, and chooses which calls to follow in them.

#ifndef INVAR_INFER_POSER_H
#define INVAR_INFER_POSER_H

#include "invar/Infer/Contracts.h"

namespace invar {

/// How much of a routine's callees and loops is executed.
struct Effort {
  /// Callees that are followed although a summary would be cheaper.
  llvm::DenseSet<const Function *> Followed;
  bool FollowsAll = false;
  Ambition Contracts = Ambition::Invariant;
  /// As in a Strategy.
  unsigned Rounds = 0;
};

struct Attempt : RoutineProblem {
  Effort Spent;
  /// The callees that more effort would tell more of, by the reason that a goal
  /// gives if it stays open for lack of that.
  std::multimap<std::string, const Function *> Skipped;
};

class Poser {
public:
  Poser(const Plan &Rules, Solver &Prover);
  Poser(const Poser &) = delete;
  Poser &operator=(const Poser &) = delete;

  std::unique_ptr<Attempt> pose(const Task &Subject, Effort Spent = {});

  const Plan &Rules;

private:
  CalleeFrames Frames;
  Contracts Helpers;
};

} // namespace invar

#endif
