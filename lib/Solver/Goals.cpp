// Decides goals with Z3, by the cheap means first.

#include "Goals.h"

#include "Houdini.h"
#include "LargeClaims.h"
#include "Related.h"
#include "Relay.h"
#include "Witness/Exactness.h"
#include "Witness/Shrinking.h"

namespace invar::solver {

namespace {

/// For questions whose answer changes no verdict from proved to violated, or
/// that get a second chance; in percent of the resource limit.
constexpr unsigned SmallEffort = 10;

/// What one routine may use for its loops, and again for its goals, in resource
/// limits. After that only the goals that need no search are proved.
constexpr unsigned LimitsForWritten = 1, LimitsForLoops = 8,
                   LimitsForGoals = 24;

/// With so many masks in the facts, a goal about flags is tried in bit-vectors,
/// with this percentage of the resource limit.
constexpr unsigned ManyMasks = 8, EffortForBits = 50;

using Verdict = Outcome::Answer;

/// A mask of low bits is a remainder by a power of two.
unsigned countMasks(llvm::ArrayRef<Term> Roots) {
  unsigned Count = 0;
  walk(Roots, [&](Term Node) {
    if (Term Divisor = Node->is(Op::Mod) ? Node->operand(1) : nullptr;
        Divisor && Divisor->isConstant() && Divisor->Value > 0)
      Count += powerOfTwo(64) % Divisor->Value == 0;
    return !Node->isBinder();
  });
  return Count;
}

class GoalSolver {
public:
  GoalSolver(Workspace &Space, Excerpt &Part, const Request &Asked)
      : Space(Space), Task(Space.Task), Terms(Space.Terms), Part(Part),
        Asked(Asked), Steps(Space), Unrelated(unrelatedFacts(Task)) {}

  /// Known says that the goal holds.
  Outcome decide(const Goal &Wanted, bool Known);
  Decision decideInverted(const Goal &Wanted);

private:
  bool awaitsInference(const Claim &Wanted) const;
  void infer();
  bool isStated(const Claim &Wanted);
  bool provesInBits(const Claim &Wanted);
  bool provesAtOnce(const Claim &Wanted);
  bool provesBriefly(const Claim &Wanted);
  bool needsLemmas(const Claim &Wanted);
  Outcome proved(const Goal &Wanted);
  Outcome search(const Goal &Wanted);
  Outcome violated(const Goal &Wanted, Query &Asker, Term Failure,
                   Preferences Wishes);
  std::vector<std::size_t> neededFacts(const Claim &Wanted);

  Workspace &Space;
  Problem &Task;
  TermPool &Terms;
  Excerpt &Part;
  const Request &Asked;
  std::optional<Relay> Steps;
  /// Most goals need no lemma, and share one query that learns fact by fact,
  /// but for those that are unrelated to them all.
  std::optional<Query> Shared;
  std::size_t SharedFacts = 0;
  const llvm::DenseSet<Term> Unrelated;
  /// The conjuncts of the first StatedFacts facts.
  llvm::DenseSet<Term> Stated;
  std::size_t StatedFacts = 0;
  /// Until invariants are inferred, no candidate stands.
  std::optional<Among> Inferred;
  bool CutShort = false, BitsHaveFailed = false;
};

bool GoalSolver::awaitsInference(const Claim &Wanted) const {
  return Inferred != Among::All &&
         llvm::any_of(llvm::ArrayRef(Task.Facts).take_front(Wanted.FactCount),
                      [](const Fact &F) { return F.Candidate.has_value(); });
}

/// Goes on to the next set of candidates.
void GoalSolver::infer() {
  auto Some = [&](bool Written) {
    return llvm::any_of(Task.Candidates, [&](const Candidate &Guess) {
      return Guess.Written == Written && !Guess.Claims.empty();
    });
  };
  Inferred =
      !Inferred && Some(true) && Some(false) ? Among::Written : Among::All;
  Space.allow(Inferred == Among::All ? LimitsForLoops : LimitsForWritten);
  inferInvariants(Space, Asked.Guesses, *Inferred);
  CutShort = Space.exhausted() && !Space.fileExhausted();
  Space.allow(LimitsForGoals);
  // These have passed over the facts of candidates that now stand.
  Steps.emplace(Space);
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

/// A clause over a word of flags is stated again after each call out, and as
/// integer arithmetic all those copies are dear.
bool GoalSolver::provesInBits(const Claim &Wanted) {
  if (BitsHaveFailed || Space.Options.Dump || countMasks(Wanted.Holds) == 0)
    return false;
  std::vector<Term> Facts;
  for (const Fact &Known :
       llvm::ArrayRef(Task.Facts).take_front(Wanted.FactCount))
    if (Space.grants(Known))
      Facts.push_back(Known.Holds);
  if (countMasks(Facts) < ManyMasks)
    return false;
  const std::unique_ptr<Engine> Bits = Space.Engines.create(
      Terms, Encoding::BitVectors,
      std::uint64_t{Space.Options.ResourceLimit} * EffortForBits / 100);
  for (Term Holds : Facts)
    Bits->assume(Holds);
  const Answer Found = Bits->check(Space.failureOf(Wanted), Evidence::Unneeded);
  BitsHaveFailed = Found == Answer::Unknown;
  return Found == Answer::Unsat;
}

bool GoalSolver::provesAtOnce(const Claim &Wanted) {
  if (provesInBits(Wanted))
    return true;
  if (!Shared || Wanted.FactCount < SharedFacts) {
    Shared.emplace(Space, SmallEffort);
    SharedFacts = 0;
  }
  for (; SharedFacts < Wanted.FactCount; ++SharedFacts)
    if (const Fact &Next = Task.Facts[SharedFacts]; Space.grants(Next))
      for (Term Holds : conjuncts(Next.Holds))
        if (!Unrelated.contains(Holds))
          Shared->assume(Holds);
  return Shared->checkOnce(Space.failureOf(Wanted)) == Answer::Unsat;
}

/// Whether it holds without the candidates that have not been tried.
bool GoalSolver::provesBriefly(const Claim &Wanted) {
  if (isStated(Wanted) || provesAtOnce(Wanted))
    return true;
  if (!llvm::is_contained(Space.Standing, true) || !needsLemmas(Wanted))
    return false;
  Query Prover(Space, SmallEffort);
  Prover.assumeFacts(Wanted.FactCount);
  return Prover.refute(Space.failureOf(Wanted), {}, Depth::Shallow) ==
         Answer::Unsat;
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
  if (Space.Options.NeededFacts && !Asked.ProofsOnly)
    Result.Needed = neededFacts(Wanted.Wanted);
  return Result;
}

Decision GoalSolver::decideInverted(const Goal &Wanted) {
  while (awaitsInference(Wanted.Wanted))
    infer();
  Term Failure = Space.failureOf(Wanted.Wanted);
  const bool Plain = !needsLemmas(Wanted.Wanted);
  Query Asker(Space, SmallEffort);
  Asker.assumeFacts(Wanted.Wanted.FactCount);
  Answer Found = Plain ? Asker.checkOnce(Failure) : Answer::Unknown;
  if (Found == Answer::Unknown)
    Found = Asker.refute(Failure);
  if (Found == Answer::Unknown && (Plain || Space.fileExhausted()))
    return {{Verdict::Unknown, {{Wanted.Where, Asker.reason()}}}};
  if (Found == Answer::Sat && !Plain) {
    Preferences Wishes;
    Found = Asker.satisfy(Failure, Wishes, Depth::Shallow);
  }
  // Under quantifiers a model can be too dear to wait for.
  if (Found != Answer::Unsat)
    return {{Verdict::Holds}, /*Presumed=*/Found == Answer::Unknown};
  if (Asked.ProofsOnly)
    return {};

  Outcome Result{Verdict::Fails};
  for (std::size_t Number : neededFacts(Wanted.Wanted))
    if (const Fact &Given = Task.Facts[Number]; !Given.Text.empty())
      Result.Notes.push_back(
          {Given.Where, "'" + Given.Text + "' is assumed here"});
  return {Result};
}

Outcome GoalSolver::violated(const Goal &Wanted, Query &Asker, Term Failure,
                             Preferences Wishes) {
  const FieldsByTag &Fields = Part.copyStory();
  // A path without approximations makes the better story.
  for (const ApproximateStep &Step : Task.Approximations)
    if (Step.FactCount <= Wanted.Wanted.FactCount)
      Wishes.add({Terms.negation(Step.When)});
  std::shared_ptr<Model> Found =
      shrink(Space, Asker, Wanted, Failure, std::move(Wishes));

  // What would settle the goal says most about its cause, so it comes first.
  Outcome Result{Verdict::Fails};
  std::vector<Note> Story = describeFailure(Task, Fields, Wanted, *Found);
  for (const Remark &Remedy : Wanted.Remedies) {
    Query Trial(Space, SmallEffort);
    Trial.assumeFacts(Wanted.Wanted.FactCount);
    if (Trial.refute({Space.failureOf(Wanted.Wanted), Remedy.When}) ==
        Answer::Unsat)
      Result.Notes.push_back(Remedy.Says);
  }
  llvm::append_range(Result.Notes, Story);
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

  if (Asked.ProofsOnly)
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

Outcome GoalSolver::decide(const Goal &Wanted, bool Known) {
  if (Space.failureOf(Wanted.Wanted)->isFalse())
    return {Verdict::Holds};
  if (Space.fileExhausted())
    return {Verdict::Unknown, {{Wanted.Where, Space.Options.File->reason()}}};
  if (Known)
    return proved(Wanted);
  // Many goals hold whatever the loops do, or by the user's own clauses.
  for (; awaitsInference(Wanted.Wanted); infer())
    if (provesBriefly(Wanted.Wanted))
      return proved(Wanted);
  if (isStated(Wanted.Wanted) || Steps->proves(Wanted) ||
      provesByPaths(Space, Wanted.Wanted) || provesAtOnce(Wanted.Wanted))
    return proved(Wanted);

  Outcome Result = search(Wanted);
  if (CutShort && Result.Result == Verdict::Unknown)
    Result.Notes.push_back({Wanted.Where,
                            "the search for loop invariants was cut short; "
                            "--solver-limit raises its limit"});
  return Result;
}

} // namespace

std::vector<Decision> decideGoals(Excerpt &Part, const Request &Asked,
                                  const SolverOptions &Options,
                                  EngineFactory &Engines) {
  Workspace Space(Part.copyLogic(), Options, Engines);
  GoalSolver Goals(Space, Part, Asked);
  Space.allow(LimitsForGoals);
  std::vector<Decision> Decisions(Space.Task.Goals.size());
  for (auto [Next, Known, Made] :
       llvm::zip(Space.Task.Goals, Asked.Proved, Decisions)) {
    try {
      Made = Next.Inverted ? Goals.decideInverted(Next)
                           : Decision{Goals.decide(Next, Known)};
    } catch (const std::exception &Error) {
      Engines.noteInterruption();
      Made.Found.Notes = {{Next.Where, describeFailure(Error)}};
    }
    if (Asked.ProofsOnly)
      Made.Found.Notes.clear();
  }
  return Decisions;
}

} // namespace invar::solver
