// Guesses what a helper that is not followed guarantees, and keeps what can be
// proved.

#ifndef INVAR_INFER_CONTRACTS_H
#define INVAR_INFER_CONTRACTS_H

#include "invar/Rule/CalleeFrames.h"
#include "invar/Rule/Task.h"
#include "invar/Solver/Solver.h"

namespace invar {

/// How much is guessed of a helper.
enum class Ambition : std::uint8_t {
  /// Only that it keeps the invariant of an object that has it.
  Invariant,
  /// Also what it does to integers, and to clauses while others are broken.
  Relations,
};

/// A contract that is handed out has been proved with each recursive call
/// assuming no more than that same contract.
class Contracts {
public:
  using Poser =
      std::function<std::shared_ptr<RoutineProblem>(const Task &, Ambition)>;

  Contracts(const Plan &Rules, CalleeFrames &Frames, Solver &Prover, Poser Pose)
      : Rules(Rules), Frames(Frames), Prover(Prover), Pose(std::move(Pose)) {}

  /// Without relations if Bare is set. Valid until the next call.
  const HelperContract &of(const Function &Helper, Ambition Wanted,
                           bool Bare = false);
  /// Whether a contract has it keep every local clause of its object.
  bool keepsInvariant(const Function &Helper,
                      const HelperContract &Proved) const;

private:
  using Key = std::pair<const Function *, Ambition>;
  struct Entry {
    HelperContract Full, Bare;
    /// It is being worked out, and a recursive call has relied on it.
    bool Open = false, Used = false;
  };

  std::vector<Quantity> changesOf(const Function &Helper) const;
  std::vector<Relation> guess(const Key &Which, bool NeedsInvariant);
  bool infer(const Key &Which, bool NeedsInvariant, Entry &Into);

  const Plan &Rules;
  CalleeFrames &Frames;
  Solver &Prover;
  Poser Pose;
  std::map<Key, Entry> Known;
  /// In the order in which they were finished.
  std::vector<Key> Finished;
  unsigned Depth = 0;
  const HelperContract Nothing{.Final = false};
};

} // namespace invar

#endif
