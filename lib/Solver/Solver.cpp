// Settles what needs no Z3, and hands the other goals on in excerpts.

#include "invar/Solver/Solver.h"

#include "Direct/Direct.h"
#include "Reuse/Memo.h"

#include "invar/Solver/AnswerStore.h"

#include "llvm/ADT/Sequence.h"

namespace invar {

using namespace solver;

struct Solver::Implementation {
  std::vector<Outcome> run(Problem &Task, llvm::ArrayRef<std::size_t> Wanted,
                           const Request &Asked);
  void search(Problem &Task, llvm::ArrayRef<std::size_t> Goals,
              const Settled &Shown, Request Asked,
              std::vector<Outcome> &Outcomes);

  SolverOptions Options;
  Memo Answers{Options};
};

static void notePresumption(Problem &Task) {
  const std::string Text =
      "the entry assumptions" +
      (Task.Routine ? " of '" + Task.Routine->Name + "'" : "") +
      " are consistent: a short search found no contradiction, but no example "
      "either";
  if (!llvm::is_contained(Task.Assumptions, Text))
    Task.Assumptions.push_back(Text);
}

void Solver::Implementation::search(Problem &Task,
                                    llvm::ArrayRef<std::size_t> Goals,
                                    const Settled &Shown, Request Asked,
                                    std::vector<Outcome> &Outcomes) {
  if (Goals.empty())
    return;
  for (const std::size_t Number : Goals)
    Asked.Proved.push_back(Shown.Goals[Number] && !Options.Dump);
  // A dump is to show the whole proof.
  Excerpt Part(Task, Goals,
               Options.Dump ? std::vector<bool>(Task.Candidates.size())
                            : Shown.Candidates);
  std::vector<Decision> Decisions = Answers.decide(Part, Asked);
  for (auto [Number, Made] : llvm::zip(Goals, Decisions)) {
    if (Shown.Goals[Number] && Made.Found.Result == Outcome::Answer::Unknown)
      continue;
    Outcomes[Number] = std::move(Made.Found);
    if (Made.Presumed)
      notePresumption(Task);
  }
}

std::vector<Outcome>
Solver::Implementation::run(Problem &Task, llvm::ArrayRef<std::size_t> Wanted,
                            const Request &Asked) {
  std::vector<Outcome> Outcomes(Task.Goals.size());
  try {
    const Settled Shown = settleDirectly(Task, Wanted, Options.File);
    const bool ShowsProofs =
        Options.Dump || (Options.NeededFacts && !Asked.ProofsOnly);
    std::vector<std::size_t> Inverted, Others;
    for (const std::size_t Number : Wanted) {
      const Goal &Next = Task.Goals[Number];
      if (Shown.Goals[Number])
        Outcomes[Number].Result = Outcome::Answer::Holds;
      if (!Shown.Goals[Number] ||
          (ShowsProofs && !Next.Inverted && !Next.Wanted.Holds->isTrue()))
        (Next.Inverted ? Inverted : Others).push_back(Number);
    }
    // On its own, an inverted goal is the same for many routines of a class.
    search(Task, Inverted, Shown, Asked, Outcomes);
    search(Task, Others, Shown, Asked, Outcomes);
  } catch (const std::exception &Error) {
    if (Options.Store)
      Options.Store->Interrupted = true;
    for (const std::size_t Number : Wanted)
      if (Outcomes[Number].Result == Outcome::Answer::Unknown)
        Outcomes[Number].Notes = {
            {Task.Goals[Number].Where, describeFailure(Error)}};
  }
  return Outcomes;
}

Solver::Solver(SolverOptions Options)
    : Self(new Implementation{std::move(Options)}) {}

Solver::~Solver() = default;

std::vector<Outcome>
Solver::solve(Problem &Task, llvm::function_ref<bool(const Goal &)> Wanted,
              Inference Guesses) {
  std::vector<std::size_t> Numbers;
  for (const auto [Number, Next] : llvm::enumerate(Task.Goals))
    if (!Wanted || Wanted(Next))
      Numbers.push_back(Number);
  return Self->run(Task, Numbers, {Guesses});
}

std::vector<bool> Solver::prove(Problem &Task) {
  const auto All = llvm::to_vector(llvm::seq(Task.Goals.size()));
  std::vector<bool> Holds;
  for (const Outcome &Each : Self->run(Task, All, {.ProofsOnly = true}))
    Holds.push_back(Each.Result == Outcome::Answer::Holds);
  return Holds;
}

} // namespace invar
