#include "invar/Infer/Refinement.h"

namespace invar {

namespace {

using Answer = Outcome::Answer;

/// After so many rounds of following the calls that are blamed, all are
/// followed.
constexpr unsigned MostBlames = 3;
/// In statements: callees that are followed although no goal blames them.
constexpr unsigned MostOnSuspicion = 4000;
/// What all attempts after the first may use, in limits of the solver.
constexpr unsigned LimitsForFollowing = 2;

auto identityOf(const Goal &G) {
  return std::tie(G.Kind, G.Entry, G.Clause, G.Message, G.Where.Caret);
}

bool isOpen(const Outcome &Result) { return Result.Result == Answer::Unknown; }

bool isCheapToFollow(const Attempt &Routine, const CallGraph &Calls) {
  const llvm::DenseSet<const Function *> Callees(
      llvm::from_range, llvm::make_second_range(Routine.Skipped));
  unsigned Size = 0;
  for (const Function *Callee : Callees)
    Size += Calls.sizeOf(*Callee).Inlined;
  return Size <= MostOnSuspicion;
}

bool blamesLoop(const Outcome &Result) {
  return isOpen(Result) && !Result.Notes.empty() &&
         Result.Notes.front().Text == weakInvariant().Because;
}

/// Whether a goal is open because of an approximation other than a loop's, as
/// opposed to a limit.
bool blamesModel(const Problem &Question, const Goal &G,
                 const Outcome &Result) {
  if (!isOpen(Result) || Result.Notes.empty() || blamesLoop(Result))
    return false;
  const std::string &Reason = Result.Notes.front().Text;
  bool Found =
      llvm::any_of(Question.Approximations, [&](const ApproximateStep &Step) {
        return Step.Reason.Text == Reason;
      });
  walk(std::vector{G.Wanted.Path, G.Wanted.Holds}, [&](Term T) {
    Found |= T->is(Op::Apply) && T->Sym->Approximation == Reason;
    return !Found;
  });
  return Found;
}

/// A failure in an abstracted loop may be the abstraction's. One that is still
/// there with the loop unrolled is real, or is the fault of another
/// approximation, which no loop invariant would mend.
void confirmByUnrolling(Poser &Problems, const Attempt &Abstract,
                        unsigned Rounds, std::vector<Outcome> &Outcomes,
                        Solver &Prover) {
  // A goal that stands for what has no model cannot fail exactly.
  auto MayFail = [](const auto &Entry) {
    return std::get<0>(Entry).Kind != Check::Undecided &&
           isOpen(std::get<1>(Entry));
  };
  if (!Abstract.Question.AbstractsLoops ||
      llvm::none_of(llvm::zip(Abstract.Question.Goals, Outcomes), MayFail))
    return;
  auto Open = [&](const Goal &Unrolled) -> Outcome * {
    for (auto [G, Result] : llvm::zip(Abstract.Question.Goals, Outcomes))
      if (isOpen(Result) && identityOf(G) == identityOf(Unrolled))
        return &Result;
    return nullptr;
  };

  std::unique_ptr<Attempt> Unrolled =
      Problems.pose(Abstract.Subject,
                    unrolling(Abstract, Rounds, Problems.Rules.Known.Calls));
  std::vector<Outcome> Found =
      Prover.solve(Unrolled->Question, [&](const Goal &G) { return Open(G); });
  for (auto [G, Result] : llvm::zip(Unrolled->Question.Goals, Found))
    if (Outcome *Pending = Open(G);
        Pending &&
        (Result.Result == Answer::Fails ||
         (blamesLoop(*Pending) && blamesModel(Unrolled->Question, G, Result))))
      *Pending = std::move(Result);
}

void retryWithAllGuesses(Problem &Question, std::vector<Outcome> &Outcomes,
                         Solver &Prover) {
  std::vector<Outcome> Again = Prover.solve(Question, [&](const Goal &G) {
    return isOpen(Outcomes[&G - Question.Goals.data()]);
  });
  for (auto [Result, Better] : llvm::zip(Outcomes, Again))
    if (isOpen(Result) && (blamesLoop(Result) || !blamesLoop(Better)))
      Result = std::move(Better);
}

Inference firstGuesses(const Attempt &Routine) {
  return mayPostponeBinders(Routine.Question) ? Inference::WithoutBinders
                                              : Inference::All;
}

/// Goes on with the goals that loops have left open, by the cheap means first.
void pursueLoops(Poser &Problems, Attempt &Routine,
                 std::vector<Outcome> &Outcomes, Solver &Prover, Budget &File,
                 unsigned Limit) {
  for (const unsigned Rounds : UnrollingDepths) {
    const bool Finished = File.within(Limit, [&] {
      confirmByUnrolling(Problems, Routine, Rounds, Outcomes, Prover);
    });
    if (Rounds == UnrollingDepths.front() &&
        firstGuesses(Routine) != Inference::All)
      retryWithAllGuesses(Routine.Question, Outcomes, Prover);
    if (!Finished)
      return;
  }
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

/// What to follow in the next attempt; nothing if that could not help.
std::optional<Effort> nextEffort(const Decided &Last, unsigned Round,
                                 const CallGraph &Calls) {
  const Attempt &Routine = *Last.Routine;
  if (Routine.Skipped.empty() || Routine.TooLarge)
    return std::nullopt;
  Effort Next = Routine.Spent;
  bool Suspect = false;
  auto Blame = [&](const std::string &Reason) {
    for (auto [It, End] = Routine.Skipped.equal_range(Reason); It != End; ++It)
      Next.Followed.insert(It->second);
  };
  for (auto [G, Result] : llvm::zip(Routine.Question.Goals, Last.Outcomes)) {
    // A summary lets objects escape, and a loop forgets what a summary writes.
    Suspect |= Result.Result == Answer::Fails || blamesLoop(Result);
    if (!isOpen(Result) || Result.Notes.empty())
      continue;
    Blame(Result.Notes.front().Text);
    // The note names one approximation, but the path may need a summary's
    // throw.
    walk(G.Wanted.Path, [&](Term T) {
      if (T->is(Op::Apply) && T->Result == Sort::Bool)
        Blame(T->Sym->Approximation);
      return T->is(Op::And) || T->is(Op::Or);
    });
  }
  const bool Blamed = Next.Followed.size() != Routine.Spent.Followed.size();

  if (Routine.Spent.FollowsAll ||
      (!Blamed && (!Suspect || !isCheapToFollow(Routine, Calls))))
    return std::nullopt;
  Next.Contracts = Ambition::Relations;
  Next.FollowsAll = !Blamed || Round >= MostBlames;
  return Next;
}

/// Gives the goals that an attempt had no steps for their earlier reasons.
/// False if it has lost anything.
bool keepReasons(const Decided &Earlier, Decided &Later) {
  for (auto [G, Result] :
       llvm::zip(Later.Routine->Question.Goals, Later.Outcomes)) {
    if (!isOpen(Result))
      continue;
    const auto Before =
        llvm::zip(Earlier.Routine->Question.Goals, Earlier.Outcomes);
    const auto Same = llvm::find_if(Before, [&](const auto &Entry) {
      return identityOf(std::get<0>(Entry)) == identityOf(G) &&
             isOpen(std::get<1>(Entry));
    });
    if (Same == Before.end())
      return false;
    Result = std::get<1>(*Same);
  }
  return true;
}

Decided solve(std::unique_ptr<Attempt> Routine, Solver &Prover) {
  std::vector<Outcome> Outcomes =
      Prover.solve(Routine->Question, {}, firstGuesses(*Routine));
  return {std::move(Routine), std::move(Outcomes)};
}

} // namespace

Effort unrolling(const Attempt &Routine, unsigned Rounds,
                 const CallGraph &Calls) {
  Effort Spent = Routine.Spent;
  Spent.Rounds = Rounds;
  // A summary on the way would make the failure inexact.
  Spent.FollowsAll |= isCheapToFollow(Routine, Calls);
  return Spent;
}

Decided decide(const Task &Subject, Poser &Problems, Solver &Prover,
               Budget &File, unsigned Limit) {
  Decided Best;
  // The search for loop invariants must leave steps for finding a real failure.
  File.within(File.left() -
                  std::min(File.left() / 3,
                           std::uint64_t{Limit} *
                               (LimitsForFollowing + UnrollingDepths.size())),
              [&] { Best = solve(Problems.pose(Subject), Prover); });
  // An attempt that runs out of steps would hide the true reason for an open
  // goal.
  File.within(std::uint64_t{LimitsForFollowing} * Limit, [&] {
    for (unsigned Round = 0; std::optional<Effort> Next = nextEffort(
                                 Best, Round, Problems.Rules.Known.Calls);
         ++Round) {
      Decided Finer = solve(Problems.pose(Subject, std::move(*Next)), Prover);
      const bool CutShort =
          File.exhausted() || llvm::none_of(Best.Outcomes, isOpen);
      if (Finer.Routine->TooLarge || (CutShort && !keepReasons(Best, Finer)))
        return;
      Best = std::move(Finer);
      if (File.exhausted())
        return;
    }
  });
  pursueLoops(Problems, *Best.Routine, Best.Outcomes, Prover, File, Limit);
  dropConsequences(Best.Routine->Question, Best.Outcomes, Prover);
  return Best;
}

} // namespace invar
