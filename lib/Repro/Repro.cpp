// Finds the goal behind a finding, and a witness for it that has a program.

#include "invar/Repro/Repro.h"

#include "Scenario.h"

#include "invar/Driver/Setup.h"

namespace invar {
namespace {

class Search {
public:
  Search(const Spellings &Spelled, const Obligation &Violated,
         const SolverOptions &Solving, const ReproOptions &Options)
      : Spelled(Spelled), Violated(Violated), Solving(Solving),
        Options(Options) {}

  /// Of the paths and instantiations that one finding stands for, any will do.
  void tryGoals(Problem &Task);

  std::string Text, Obstacle = "the solver found no counterexample this time";

private:
  const Spellings &Spelled;
  const Obligation &Violated;
  const SolverOptions &Solving;
  const ReproOptions &Options;
};

void Search::tryGoals(Problem &Task) {
  for (const Goal &Failed : Task.Goals) {
    if (!Text.empty() || Failed.Kind != Violated.Kind ||
        Failed.Entry != Violated.Entry || Failed.Clause != Violated.Clause ||
        Failed.Where.Caret != Violated.Where.Caret)
      continue;
    const std::optional<Witness> Found = findWitness(Task, Failed, Solving);
    if (!Found)
      continue;
    try {
      repro::Draft Listing(Task, Spelled);
      repro::writeScenario(Listing, Failed, *Found);
      Text = Listing.assemble(Failed, Options);
    } catch (const repro::Obstacle &Why) {
      Obstacle = Why.what();
    }
  }
}

} // namespace

llvm::Expected<std::string> reproduce(const Program &Unit,
                                      const Spellings &Spelled,
                                      const Obligation &Violated,
                                      const VerifyOptions &Verified,
                                      const ReproOptions &Options) {
  if (Violated.Kind == Check::Contradiction)
    return llvm::createStringError(
        "there is no state in which the routine may be called");
  Setup Shared(Unit, Verified);
  Search Attempt(Spelled, Violated, Shared.Solving, Options);
  Shared.Routines.run(
      [&](const Function &F) { return F.Name == Violated.Routine; },
      /*InFull=*/false,
      [&](std::size_t, Decided &Result) {
        Attempt.tryGoals(Result.Routine->Question);

        for (const unsigned Rounds : UnrollingDepths) {
          const Effort Unrolling =
              unrolling(*Result.Routine, Rounds, Shared.Known->Calls);
          if (Result.Routine->Question.AbstractsLoops && Attempt.Text.empty())
            Attempt.tryGoals(Shared.Routines.Problems
                                 .pose(Result.Routine->Subject, Unrolling)
                                 ->Question);
        }
      });
  if (Attempt.Text.empty())
    return llvm::createStringError(Attempt.Obstacle);
  return std::move(Attempt.Text);
}

} // namespace invar
