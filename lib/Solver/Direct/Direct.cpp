// Tries the goals with no loop invariant, and then with those of the user's
// clauses that the same prover can show to be inductive.

#include "Direct.h"

#include "Example.h"
#include "Prover.h"

#include "invar/Support/Budget.h"

#include "llvm/ADT/SetVector.h"

namespace invar::solver {

namespace {

/// So many of the prover's steps take about as long as one of Z3's.
constexpr std::uint64_t StepsPerCharge = 4;

/// Goes through claims in the order of their facts, under some candidates.
class Sweep {
public:
  Sweep(Problem &Task, LinearForms &Forms, std::vector<bool> Standing,
        Budget *File)
      : Task(Task), Standing(std::move(Standing)), File(File),
        Reasoner(Task.Terms, Forms) {}

  bool proves(const Claim &Wanted);

private:
  Problem &Task;
  const std::vector<bool> Standing;
  Budget *File;
  /// The conjuncts of the first FactCount facts. The prover has seen the first
  /// Told of them; a claim that merely repeats some does not need it.
  llvm::SetVector<Term> Stated;
  std::size_t FactCount = 0, Told = 0;
  Prover Reasoner;
};

bool Sweep::proves(const Claim &Wanted) {
  if (Wanted.Holds->isTrue())
    return true;
  if (Wanted.FactCount < FactCount || (File && File->exhausted()))
    return false;
  for (; FactCount < Wanted.FactCount; ++FactCount)
    if (const Fact &Next = Task.Facts[FactCount];
        !Next.Candidate || Standing[*Next.Candidate])
      Stated.insert_range(conjuncts(Next.Holds));
  if (llvm::all_of(conjuncts(Wanted.Holds),
                   [&](Term Part) { return Stated.contains(Part); }))
    return true;

  const std::uint64_t Before = Reasoner.steps();
  for (; Told < Stated.size(); ++Told)
    Reasoner.assume(Stated[Told]);
  const bool Proved = Reasoner.proves(Wanted.Path, Wanted.Holds);
  if (File)
    File->charge((Reasoner.steps() - Before) / StepsPerCharge);
  return Proved;
}

/// The written candidates whose claims follow from the facts of each other.
std::vector<bool> inductiveCandidates(Problem &Task, LinearForms &Forms,
                                      Budget *File) {
  std::vector<bool> Standing;
  // With the number of their candidate, by FactCount.
  std::multimap<std::size_t, std::pair<const Claim *, std::size_t>> Claims;
  for (const auto [Number, Guess] : llvm::enumerate(Task.Candidates)) {
    Standing.push_back(Guess.Written);
    if (Guess.Written)
      for (const Claim &Each : Guess.Claims)
        Claims.insert({Each.FactCount, {&Each, Number}});
  }
  for (bool Dropped = true; std::exchange(Dropped, false);) {
    Sweep Pass(Task, Forms, Standing, File);
    for (const auto &[Wanted, Number] : llvm::make_second_range(Claims))
      if (Standing[Number] && !Pass.proves(*Wanted)) {
        Standing[Number] = false;
        Dropped = true;
      }
  }
  return Standing;
}

/// The facts of candidates count too, as more facts only make it harder.
bool hasCounterexample(Problem &Task, const Claim &Wanted) {
  std::vector<Term> Formulas{Wanted.Path, Task.Terms.negation(Wanted.Holds)};
  for (const Fact &Given :
       llvm::ArrayRef(Task.Facts).take_front(Wanted.FactCount))
    Formulas.push_back(Given.Holds);
  return findsExample(Task.Terms, Formulas);
}

} // namespace

Settled settleDirectly(Problem &Task, llvm::ArrayRef<std::size_t> Wanted,
                       Budget *File) {
  Settled Shown{std::vector<bool>(Task.Goals.size()),
                std::vector<bool>(Task.Candidates.size())};
  LinearForms Forms;
  std::vector<std::size_t> Open;
  auto TryOpenGoals = [&] {
    Sweep Pass(Task, Forms, Shown.Candidates, File);
    llvm::erase_if(Open, [&](std::size_t Number) -> bool {
      return Shown.Goals[Number] = Pass.proves(Task.Goals[Number].Wanted);
    });
  };
  for (const std::size_t Number : Wanted)
    if (const Goal &Next = Task.Goals[Number]; Next.Inverted)
      Shown.Goals[Number] = hasCounterexample(Task, Next.Wanted);
    else
      Open.push_back(Number);
  TryOpenGoals();
  if (Open.empty())
    return Shown;
  Shown.Candidates = inductiveCandidates(Task, Forms, File);
  if (llvm::is_contained(Shown.Candidates, true))
    TryOpenGoals();
  return Shown;
}

} // namespace invar::solver
