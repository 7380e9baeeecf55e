#include "invar/Driver/Verify.h"
#include "Explain.h"

#include "invar/Driver/Setup.h"
#include "invar/IR/OmissionReasons.h"

namespace invar {
namespace {

using Answer = Outcome::Answer;

auto identityOf(const Goal &G) {
  return std::tie(G.Kind, G.Entry, G.Clause, G.Message, G.Where.Caret);
}

bool isOpen(const Outcome &Result) { return Result.Result == Answer::Unknown; }

/// A failure in an abstracted loop may be the abstraction's. One that is still
/// there with the loop unrolled is real.
void confirmByUnrolling(const Plan &Rules, const RoutineProblem &Abstract,
                        unsigned Rounds, std::vector<Outcome> &Outcomes,
                        Solver &Prover) {
  if (!Abstract.Question.AbstractsLoops || llvm::none_of(Outcomes, isOpen))
    return;
  auto Open = [&](const Goal &Unrolled) -> Outcome * {
    for (auto [G, Result] : llvm::zip(Abstract.Question.Goals, Outcomes))
      if (isOpen(Result) && identityOf(G) == identityOf(Unrolled))
        return &Result;
    return nullptr;
  };
  std::unique_ptr<RoutineProblem> Unrolled =
      Rules.pose(Abstract.Subject, Rounds);
  std::vector<Outcome> Found =
      Prover.solve(Unrolled->Question, [&](const Goal &G) { return Open(G); });
  for (auto [G, Result] : llvm::zip(Unrolled->Question.Goals, Found))
    if (Outcome *Pending = Open(G); Pending && Result.Result == Answer::Fails)
      *Pending = std::move(Result);
}

void retryWithAllGuesses(Problem &Question, std::vector<Outcome> &Outcomes,
                         Solver &Prover) {
  std::vector<Outcome> Again = Prover.solve(Question, [&](const Goal &G) {
    return isOpen(Outcomes[&G - Question.Goals.data()]);
  });
  for (auto [Result, Better] : llvm::zip(Outcomes, Again))
    if (isOpen(Result))
      Result = std::move(Better);
}

/// A coarse problem gets no second try, as a finer one takes its place.
Inference firstGuesses(const RoutineProblem &Routine) {
  return Routine.Subject.Follows != Detail::Coarse &&
                 mayPostponeBinders(Routine.Question)
             ? Inference::WithoutBinders
             : Inference::All;
}

/// Goes on with the goals that loops have left open, by the cheap means first.
void pursueLoops(const Plan &Rules, RoutineProblem &Routine,
                 std::vector<Outcome> &Outcomes, Solver &Prover) {
  confirmByUnrolling(Rules, Routine, UnrollingDepths.front(), Outcomes, Prover);
  if (firstGuesses(Routine) != Inference::All)
    retryWithAllGuesses(Routine.Question, Outcomes, Prover);
  for (unsigned Rounds : llvm::drop_begin(UnrollingDepths))
    confirmByUnrolling(Rules, Routine, Rounds, Outcomes, Prover);
}

/// Removes the failures that occur only after a call out that has itself
/// failed.
void dropConsequences(Problem &Question, std::vector<Outcome> &Outcomes,
                      Solver &Prover) {
  TermPool &Terms = Question.Terms;
  Term Spoilt = Terms.boolean(false), Pending = Spoilt;
  std::set<const Goal *> Suspects;
  std::uint64_t Call = 0;
  for (auto [G, Result] : llvm::zip(Question.Goals, Outcomes)) {
    if (Result.Result == Answer::Holds)
      continue;
    // The checks before one call do not follow from each other.
    if (G.Where.Caret != Call)
      Spoilt = Pending;
    if (!Spoilt->isFalse()) {
      G.Wanted.Path = Terms.both(G.Wanted.Path, Terms.negation(Spoilt));
      Suspects.insert(&G);
    }
    if (G.Consequences &&
        (Result.Result == Answer::Fails || !Question.Approximations.empty())) {
      Pending = Terms.either(Pending, G.Consequences);
      Call = G.Where.Caret;
    }
  }
  if (Suspects.empty())
    return;
  std::vector<Outcome> Again = Prover.solve(
      Question, [&](const Goal &G) { return Suspects.contains(&G); });
  for (std::size_t Index = Again.size(); Index-- > 0;)
    if (Again[Index].Result == Answer::Holds) {
      Question.Goals.erase(Question.Goals.begin() +
                           static_cast<std::ptrdiff_t>(Index));
      Outcomes.erase(Outcomes.begin() + static_cast<std::ptrdiff_t>(Index));
    }
}

Obligation obligationOf(const Problem &Question, const Goal &G,
                        Outcome Result) {
  Obligation Entry{Question.Routine->Name,
                   Question.Routine->Signature,
                   G.Kind,
                   G.Entry,
                   G.Clause,
                   Verdict::Proved,
                   G.Where};
  Entry.Notes = std::move(Result.Notes);
  switch (Result.Result) {
  case Answer::Holds:
    for (std::size_t Index : Result.Needed) {
      const Fact &Used = Question.Facts[Index];
      if (llvm::none_of(Entry.Needed, [&](const UsedFact &Other) {
            return Other.Entry == Used.Entry && Other.Text == Used.Text;
          }))
        Entry.Needed.push_back({Used.Entry, Used.Text, Used.Where});
    }
    break;
  case Answer::Fails:
    Entry.Result = Verdict::Violated;
    Entry.Message = G.Message;
    Entry.Fixes = G.Fixes;
    break;
  case Answer::Unknown:
    Entry.Result = Verdict::Undecided;
    Entry.Message = "cannot decide whether " + G.Message;
    if (!Entry.Notes.empty())
      Entry.Notes.front().Text.insert(0, "because ");
    break;
  }
  return Entry;
}

/// Keeps one of equal obligations, with the worst verdict.
class Ledger {
public:
  explicit Ledger(std::vector<Obligation> &All) : All(All) {}

  void add(Obligation Entry) {
    auto [Position, New] =
        Positions.try_emplace({Entry.Routine, Entry.Kind, Entry.Entry,
                               Entry.Clause, Entry.Where.Caret},
                              All.size());
    if (New)
      All.push_back(std::move(Entry));
    else if (Obligation &Known = All[Position->second];
             Entry.Result > Known.Result)
      Known = std::move(Entry);
  }

private:
  std::vector<Obligation> &All;
  std::map<
      std::tuple<std::string, Check, std::string, std::string, std::uint64_t>,
      std::size_t>
      Positions;
};

} // namespace

Obligation notVerified(const Omission &Missing) {
  return {.Routine = Missing.Name,
          .Kind = Check::Undecided,
          .Entry = "model",
          .Where = Missing.Where,
          .Message =
              "'" + Missing.Name + "' is not verified: " + Missing.Reason};
}

Results verify(const Program &Unit, const VerifyOptions &Options) {
  Setup Shared(Unit, Options);
  const Plan &Rules = Shared.Rules;
  Shared.Solving.NeededFacts |= Options.Explain;
  Solver Prover(Shared.Solving);

  Results All;
  All.RuleCaveat = Rules.Chosen.Caveat.str();
  Ledger Entries(All.Obligations);
  Rules.forEach([&](RoutineProblem &First) {
    Shared.File.beginRoutine();
    std::vector<Outcome> Outcomes =
        Prover.solve(First.Question, {}, firstGuesses(First));
    std::unique_ptr<RoutineProblem> Finer;
    if (llvm::any_of(Outcomes, isOpen))
      Finer = Rules.refine(First);
    if (Finer)
      Outcomes = Prover.solve(Finer->Question, {}, firstGuesses(*Finer));
    RoutineProblem &Routine = Finer ? *Finer : First;
    Problem &Question = Routine.Question;
    pursueLoops(Rules, Routine, Outcomes, Prover);
    dropConsequences(Question, Outcomes, Prover);
    Shared.File.endRoutine();
    for (auto [G, Result] : llvm::zip(Question.Goals, Outcomes))
      Entries.add(obligationOf(Question, G, std::move(Result)));
    for (const std::string &Assumption : Question.Assumptions)
      if (!llvm::is_contained(All.Assumptions, Assumption))
        All.Assumptions.push_back(Assumption);
    if (Options.Explain)
      explainRoutine(Rules, Routine, All.Details);
  });
  for (const Omission &Missing : Unit.Omissions)
    if (Missing.Reason == omission::UnusedMember)
      All.Uninstantiated.push_back(Missing.Name);
    else
      Entries.add(notVerified(Missing));
  if (Rules.Options.CheckBounds)
    All.Assumptions.emplace_back(
        "an index behind a raw pointer or a unique_ptr is in range, and no "
        "iterator is moved past its end");
  if (Options.Explain)
    explainProgram(Rules, All.Details);
  return All;
}

} // namespace invar
