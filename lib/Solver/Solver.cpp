// Decides the goals of a problem.

#include "invar/Solver/Solver.h"

#include "Houdini.h"
#include "Relay.h"
#include "Witness/Counterexample.h"
#include "Witness/Exactness.h"
#include "Witness/Shrinking.h"

namespace invar {

using namespace solver;

namespace {

/// For questions whose answer changes no verdict from proved to violated, or
/// that get a second chance; in percent of the resource limit.
constexpr unsigned SmallEffort = 10;

/// What one routine may use for its loops, and again for its goals, in resource
/// limits. After that only the goals that need no search are proved.
constexpr unsigned LimitsForLoops = 8, LimitsForGoals = 24;

using Verdict = Outcome::Answer;

class GoalSolver {
public:
  GoalSolver(Workspace &Space, Inference Guesses)
      : Space(Space), Task(Space.Task), Terms(Space.Terms), Steps(Space),
        Guesses(Guesses) {}

  Outcome decide(const Goal &Wanted);
  /// Only whether goals hold is wanted.
  bool ProofsOnly = false;

private:
  bool awaitsInference(const Claim &Wanted) const;
  void infer();
  bool isStated(const Claim &Wanted);
  Answer failsAtOnce(const Claim &Wanted);
  bool needsLemmas(const Claim &Wanted);
  Outcome proved(const Goal &Wanted);
  Outcome decideInverted(const Goal &Wanted);
  Outcome search(const Goal &Wanted);
  Outcome violated(const Goal &Wanted, Query &Asker, Term Failure,
                   Preferences Wishes);
  std::vector<std::size_t> neededFacts(const Claim &Wanted);

  Workspace &Space;
  Problem &Task;
  TermPool &Terms;
  Relay Steps;
  /// Most goals need no lemma, and share one query that learns fact by fact.
  std::optional<Query> Shared;
  std::size_t SharedFacts = 0;
  /// The conjuncts of the first StatedFacts facts.
  llvm::DenseSet<Term> Stated;
  std::size_t StatedFacts = 0;
  Inference Guesses;
  /// Until the invariants are inferred, no candidate stands.
  bool Inferred = false, CutShort = false;
};

bool GoalSolver::awaitsInference(const Claim &Wanted) const {
  return !Inferred &&
         llvm::any_of(llvm::ArrayRef(Task.Facts).take_front(Wanted.FactCount),
                      [](const Fact &F) { return F.Candidate.has_value(); });
}

void GoalSolver::infer() {
  Space.allow(LimitsForLoops);
  inferInvariants(Space, Guesses);
  CutShort = Space.exhausted() && !Space.fileExhausted();
  Space.allow(LimitsForGoals);
  Inferred = true;
  // These have passed over the facts of all candidates.
  Shared.reset();
  Stated.clear();
  StatedFacts = 0;
}

/// Whether the claim merely repeats facts, as a clause does if the routine has
/// written nothing that it reads.
bool GoalSolver::isStated(const Claim &Wanted) {
  if (Wanted.FactCount < StatedFacts) {
    Stated.clear();
    StatedFacts = 0;
  }
  for (; StatedFacts < Wanted.FactCount; ++StatedFacts)
    if (const Fact &Next = Task.Facts[StatedFacts]; Space.grants(Next))
      Stated.insert_range(conjuncts(Next.Holds));
  return llvm::all_of(conjuncts(Wanted.Holds),
                      [&](Term Part) { return Stated.contains(Part); });
}

/// If not, the engine's first answer is final.
bool GoalSolver::needsLemmas(const Claim &Wanted) {
  std::vector<Term> Roots{Space.failureOf(Wanted)};
  for (const Fact &Known :
       llvm::ArrayRef(Task.Facts).take_front(Wanted.FactCount))
    Roots.push_back(Known.Holds);
  bool Found = false;
  walk(Roots, [&](Term Node) {
    Found |= Node->isBinder() || isHardOperation(Node);
    return !Found;
  });
  return Found;
}

Answer GoalSolver::failsAtOnce(const Claim &Wanted) {
  if (!Shared || Wanted.FactCount < SharedFacts)
    Shared.emplace(Space, SmallEffort);
  SharedFacts = Wanted.FactCount;
  Shared->assumeFacts(SharedFacts);
  return Shared->checkOnce(Space.failureOf(Wanted));
}

/// Of the facts that the rule grants, some that suffice and that mostly cannot
/// do without each other. All of them, if the proof cannot be repeated.
std::vector<std::size_t> GoalSolver::neededFacts(const Claim &Wanted) {
  Query Asker(Space);
  Asker.assume(Space.failureOf(Wanted));
  llvm::MapVector<Term, std::size_t> Granted;
  for (std::size_t Number = 0; Number < Wanted.FactCount; ++Number) {
    const Fact &Given = Task.Facts[Number];
    if (!Space.grants(Given))
      continue;
    if (Given.Entry.empty())
      Asker.assume(Given.Holds);
    else
      Granted.insert({Given.Holds, Number});
  }
  std::vector<Term> Needed(Granted.keys().begin(), Granted.keys().end());
  if (Asker.refute(Needed) == Answer::Unsat) {
    Needed = Asker.core();
    for (Term Suspect : llvm::to_vector(llvm::reverse(Needed))) {
      std::vector<Term> Others = Needed;
      llvm::erase(Others, Suspect);
      if (Others != Needed && Asker.refute(Others) == Answer::Unsat)
        Needed = Asker.core();
    }
  }
  std::vector<std::size_t> Numbers;
  for (Term Holds : Needed)
    Numbers.push_back(Granted.lookup(Holds));
  return Numbers;
}

Outcome GoalSolver::proved(const Goal &Wanted) {
  Outcome Result{Verdict::Holds};
  if (Space.Options.NeededFacts)
    Result.Needed = neededFacts(Wanted.Wanted);
  return Result;
}

Outcome GoalSolver::decideInverted(const Goal &Wanted) {
  Term Failure = Space.failureOf(Wanted.Wanted);
  if (Failure->isTrue() && Wanted.Wanted.FactCount == 0)
    return {Verdict::Holds};
  const bool Plain = !needsLemmas(Wanted.Wanted);
  if (Plain && failsAtOnce(Wanted.Wanted) == Answer::Sat)
    return {Verdict::Holds};
  Query Asker(Space, SmallEffort);
  Asker.assumeFacts(Wanted.Wanted.FactCount);
  const Answer Found = Asker.refute(Failure);
  if (Found == Answer::Unknown && (Plain || Space.fileExhausted()))
    return {Verdict::Unknown, {{Wanted.Where, Asker.reason()}}};
  // Under quantifiers a model is too dear, so the search is for a
  // contradiction.
  if (Found != Answer::Unsat)
    return {Verdict::Holds};

  Outcome Result{Verdict::Fails};
  for (std::size_t Number : neededFacts(Wanted.Wanted))
    if (const Fact &Given = Task.Facts[Number]; !Given.Text.empty())
      Result.Notes.push_back(
          {Given.Where, "'" + Given.Text + "' is assumed here"});
  return Result;
}

Outcome GoalSolver::violated(const Goal &Wanted, Query &Asker, Term Failure,
                             Preferences Wishes) {
  // A path without approximations makes the better story.
  for (const Approximation &Step : Task.Approximations)
    if (Step.FactCount <= Wanted.Wanted.FactCount)
      Wishes.add({Terms.negation(Step.When)});
  std::shared_ptr<Model> Found =
      shrink(Space, Asker, Wanted, Failure, std::move(Wishes));

  Outcome Result{Verdict::Fails, describeFailure(Task, Wanted, *Found)};
  for (const Remark &Remedy : Wanted.Remedies) {
    Query Trial(Space, SmallEffort);
    Trial.assumeFacts(Wanted.Wanted.FactCount);
    if (Trial.refute({Space.failureOf(Wanted.Wanted), Remedy.When}) ==
        Answer::Unsat)
      Result.Notes.push_back(Remedy.Says);
  }
  return Result;
}

/// Most proofs and most counterexamples are short, so it looks briefly for
/// each before it looks hard for either.
Outcome GoalSolver::search(const Goal &Wanted) {
  Term Failure = Space.failureOf(Wanted.Wanted);
  Query Prover(Space), Finder(Space);
  Prover.assumeFacts(Wanted.Wanted.FactCount);
  Finder.assumeFacts(Wanted.Wanted.FactCount);
  if (Prover.refute(Failure, {}, Depth::Shallow) == Answer::Unsat)
    return proved(Wanted);

  if (ProofsOnly)
    return Prover.refute(Failure) == Answer::Unsat ? proved(Wanted) : Outcome{};

  Term Exact = failsExactly(Space, Wanted.Wanted);
  Preferences Wishes;
  Answer Found = Exact->isFalse()
                     ? Answer::Unsat
                     : Finder.satisfy(Exact, Wishes, Depth::Shallow);
  if (Found == Answer::Sat)
    return violated(Wanted, Finder, Exact, std::move(Wishes));
  if (Found == Answer::Unsat && Exact == Failure)
    return proved(Wanted);

  Answer Proof = Prover.refute(Failure);
  if (Proof == Answer::Unsat)
    return proved(Wanted);
  std::shared_ptr<Model> Inexact = Prover.model();
  if (Proof == Answer::Sat && Found == Answer::Unknown) {
    // What the prover has learnt rules out the ranges that are too short.
    Wishes = {};
    Found = Exact != Failure && Prover.refute(Exact) == Answer::Unsat
                ? Answer::Unsat
                : Prover.satisfy(Exact, Wishes);
    if (Found == Answer::Sat)
      return violated(Wanted, Prover, Exact, std::move(Wishes));
  }

  if (Proof == Answer::Unknown)
    return {Verdict::Unknown, {{Wanted.Where, Prover.reason()}}};
  if (Exact == Failure)
    return Found == Answer::Unsat
               ? proved(Wanted)
               : Outcome{Verdict::Unknown, {{Wanted.Where, Prover.reason()}}};
  Evaluator Values(Terms, *Inexact, Evaluator::Mode::Believing);
  return {Verdict::Unknown, {blameApproximation(Space, Wanted.Wanted, Values)}};
}

Outcome GoalSolver::decide(const Goal &Wanted) {
  if (Wanted.Inverted) {
    if (awaitsInference(Wanted.Wanted))
      infer();
    return decideInverted(Wanted);
  }
  Term Failure = Space.failureOf(Wanted.Wanted);
  if (Failure->isFalse())
    return {Verdict::Holds};
  if (Space.fileExhausted())
    return {Verdict::Unknown, {{Wanted.Where, Space.Options.File->reason()}}};
  if (awaitsInference(Wanted.Wanted)) {
    // Many goals hold whatever the loops do.
    if (isStated(Wanted.Wanted) || failsAtOnce(Wanted.Wanted) == Answer::Unsat)
      return proved(Wanted);
    infer();
  }
  if (isStated(Wanted.Wanted) || Steps.proves(Wanted) ||
      failsAtOnce(Wanted.Wanted) == Answer::Unsat)
    return proved(Wanted);

  Outcome Result = search(Wanted);
  if (CutShort && Result.Result == Verdict::Unknown)
    Result.Notes.push_back({Wanted.Where,
                            "the search for loop invariants was cut short; "
                            "--solver-limit raises its limit"});
  return Result;
}

} // namespace

struct Solver::Implementation {
  SolverOptions Options;
  EngineFactory Engines{Options};
};

Solver::Solver(SolverOptions Options)
    : Self(new Implementation{std::move(Options)}) {}

Solver::~Solver() = default;

std::vector<Outcome>
Solver::solve(Problem &Task, llvm::function_ref<bool(const Goal &)> Wanted,
              Inference Guesses) {
  std::vector<Outcome> Outcomes(Task.Goals.size());
  Workspace Space(Task, Self->Options, Self->Engines);
  GoalSolver Goals(Space, Guesses);
  Space.allow(LimitsForGoals);
  for (auto [Next, Result] : llvm::zip(Task.Goals, Outcomes)) {
    if (Wanted && !Wanted(Next))
      continue;
    try {
      Result = Goals.decide(Next);
    } catch (const std::exception &Error) {
      Result.Notes = {{Next.Where, describeFailure(Error)}};
    }
  }
  return Outcomes;
}

std::vector<bool> Solver::prove(Problem &Task) {
  std::vector<bool> Holds(Task.Goals.size());
  Workspace Space(Task, Self->Options, Self->Engines);
  GoalSolver Goals(Space, Inference::All);
  Goals.ProofsOnly = true;
  Space.allow(LimitsForGoals);
  for (auto [Number, Next] : llvm::enumerate(Task.Goals))
    try {
      Holds[Number] = Goals.decide(Next).Result == Verdict::Holds;
    } catch (const std::exception &) {
      Holds[Number] = false;
    }
  return Holds;
}

} // namespace invar
