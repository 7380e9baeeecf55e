// Decides the goals of a problem.

#ifndef INVAR_SOLVER_SOLVER_H
#define INVAR_SOLVER_SOLVER_H

#include "invar/IR/Problem.h"

#include <functional>
#include <memory>

namespace invar {

class Budget;
class AnswerStore;

struct SolverOptions {
  /// Z3's resource units for one query, which are the same on every machine.
  unsigned ResourceLimit = 2000000;
  /// Only for a search that fails to count its resources.
  unsigned TimeoutSeconds = 30;
  /// What Z3 may hold at one time, in the whole process.
  unsigned Megabytes = 2048;
  /// If set, pays for all queries.
  Budget *File = nullptr;
  /// If set, has the answers to earlier problems and receives new ones.
  AnswerStore *Store = nullptr;
  /// Find the facts that each proof needs.
  bool NeededFacts = false;
  /// If set, receives each query as a stand-alone SMT-LIB script, with the
  /// answer that it got: "sat", "unsat" or "unknown".
  std::function<void(const Problem &, std::string Script, std::string Answer)>
      Dump;
};

struct Outcome {
  enum class Answer : std::uint8_t { Holds, Fails, Unknown };

  Answer Result = Answer::Unknown;
  /// For Fails, the counterexample. For Unknown, first the reason, which
  /// completes "cannot decide, because ...".
  std::vector<Note> Notes;
  /// For Holds, indices into the problem's facts, if they were asked for.
  std::vector<std::size_t> Needed;
};

/// Which of a problem's guesses at loop invariants are tried.
enum class Inference : std::uint8_t { WithoutBinders, All };

/// Whether some guesses have binders although no goal has. Those cost the most
/// to check, and such goals seldom need them.
bool mayPostponeBinders(const Problem &Task);

/// Creates Z3's context only when a goal needs it. Throws nothing.
class Solver {
public:
  explicit Solver(SolverOptions Options);
  ~Solver();

  /// One outcome for each goal. A goal that Wanted rejects is left Unknown.
  std::vector<Outcome> solve(Problem &Task,
                             llvm::function_ref<bool(const Goal &)> Wanted = {},
                             Inference Guesses = Inference::All);
  /// For each goal, whether it holds. False says nothing more: this neither
  /// searches for a counterexample nor gives a reason.
  std::vector<bool> prove(Problem &Task);

private:
  struct Implementation;
  std::unique_ptr<Implementation> Self;
};

} // namespace invar

#endif
