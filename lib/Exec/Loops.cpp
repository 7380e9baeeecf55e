#include "Loops.h"

#include "invar/Exec/ClauseReader.h"

namespace invar {
namespace {

using LoopPoint = Monitor::LoopPoint;

/// A loop with a constant count is unrolled up to these sizes.
constexpr unsigned MostRounds = 16, MostUnrolledSteps = 4000;
/// When looking for a counterexample, longer ones are followed too.
constexpr unsigned MostRoundsToRefute = 128;
/// In statements, with all that it calls.
constexpr unsigned LargeCallee = 200;

bool isApproximate(Term Value) {
  bool Found = false;
  walk(Value, [&](Term T) {
    Found |= T->is(Op::Apply) && !T->Sym->Approximation.empty();
    return !Found;
  });
  return Found;
}

class LoopRunner : MachineView {
public:
  LoopRunner(Machine &M, const stmt::Loop &S) : MachineView(M), S(S) {}

  void run();

private:
  void unroll(unsigned Times);
  void sample(unsigned Rounds);
  bool pass(const Survey &Loop);
  bool hasLargeCallee() const;
  bool isNest() const;
  void logFrame(const Survey &Loop);
  void outline(const Survey &Loop);
  void abstract(const Survey &Loop);

  const stmt::Loop &S;
};

void LoopRunner::unroll(unsigned Times) {
  for (unsigned Round = 0; Now.reachable() && Round <= Times; ++Round) {
    M.watcher().onLoop(S, Round == 0 ? LoopPoint::Entry : LoopPoint::EndOfRound,
                       nullptr);
    M.run(S.Body);
  }
  M.abandon();
}

/// Enters in the journal what the rounds before the last one have done.
void LoopRunner::logFrame(const Survey &Loop) {
  M.Log.AbstractsLoops = true;
  llvm::append_range(M.Log.Havocs, Loop.Others);
  for (const Carried &Cell : Loop.Cells)
    M.Log.Stores.push_back(
        {Now.Path, Cell.Address, Cell.Ty, Cell.Head, M.Where});
  for (const Area &From : Loop.Moved)
    M.Log.Moves.push_back({Now.Path, From, nullptr});
  for (const auto &[Holder, Pointer] : Loop.Round->Log.Kept)
    if (Holder < Loop.Start.Roots && !M.isTrial())
      Addresses.root(Holder).Pointers.emplace_back(M.freshBool(weakInvariant()),
                                                   Pointer);
}

/// Goes on from the ways out of the survey's own round.
void LoopRunner::outline(const Survey &Loop) {
  logFrame(Loop);
  Journal &Inner = Loop.Round->Log;
  llvm::append_range(M.Log.Stores, Inner.Stores);
  llvm::append_range(M.Log.Havocs, Inner.Havocs);
  llvm::append_range(M.Log.Moves, Inner.Moves);
  llvm::append_range(M.Log.Kept, Inner.Kept);
  llvm::append_range(M.Log.Writes, Inner.Writes);
  llvm::append_range(M.Log.Goals, Inner.Goals);
  for (const Guard &Check : Inner.Guards)
    M.raise(Check);
  M.watcher().absorb(Loop.Round->watcher());
  for (Departure &Leaving : Loop.Round->Departures) {
    Leaving.At.Path = Terms.both(Now.Path, Leaving.At.Path);
    M.Departures.push_back(std::move(Leaving));
  }
  M.abandon();
}

/// Runs one round that stands for all, from a state of which only the loop's
/// invariants are known.
void LoopRunner::abstract(const Survey &Loop) {
  M.watcher().onLoop(S, LoopPoint::Entry, &Loop);
  const std::vector<Guess> Guesses =
      M.isTrial() ? std::vector<Guess>() : M.Shared.Choices.guess(M, Loop);
  std::vector<Candidate> &Candidates = M.Shared.Out.Candidates;
  const std::size_t First = Candidates.size();
  auto ClaimAll = [&] {
    for (auto [Index, Guessed] : llvm::enumerate(Guesses)) {
      Term Holds = Guessed.In(Now);
      Candidates[First + Index].Claims.push_back(
          {Now.Path, Holds, M.Log.Facts.All.size()});
    }
  };
  for (const Guess &Guessed : Guesses)
    Candidates.push_back({Guessed.Text, {}, Guessed.Written});
  ClaimAll();

  logFrame(Loop);
  Now.Memory = Loop.Head.Memory;
  Now.Baseline = Loop.Head.Baseline;
  Now.Variables = Loop.Head.Variables;
  M.watcher().onLoop(S, LoopPoint::Head, &Loop);
  for (auto [Index, Guessed] : llvm::enumerate(Guesses))
    M.grant({{Guessed.In(Now), "loop", Guessed.Text, M.Where,
              static_cast<unsigned>(First + Index)}});

  M.run(S.Body);
  if (!Now.reachable())
    return;
  M.watcher().onLoop(S, LoopPoint::EndOfRound, &Loop);
  ClaimAll();
  M.abandon();
}

/// Follows some of the ways through a loop, in search of a failure. The last
/// round goes only as far as its test.
void LoopRunner::sample(unsigned Rounds) {
  for (unsigned Round = 0; Now.reachable() && Round < Rounds; ++Round) {
    M.watcher().onLoop(S, Round == 0 ? LoopPoint::Entry : LoopPoint::EndOfRound,
                       nullptr);
    M.run(S.Body);
  }
  M.watcher().onLoop(S, LoopPoint::EndOfRound, nullptr);
  const std::size_t Earlier = M.Departures.size();
  for (const Statement &Next : S.Body)
    if (M.Departures.size() == Earlier)
      M.run(Next);
  M.abandon();
}

/// Goes past a counting loop, in search of a failure that does not depend on
/// it. If it has one way out and cannot end the program, that way is certain.
bool LoopRunner::pass(const Survey &Loop) {
  const std::vector<Departure> &Ways = Loop.Round->Departures;
  if (M.isTrial() || Loop.CallsOut || Ways.size() != 1 ||
      !Ways.front().Target ||
      !Terms.either(Loop.Round->Now.Path, Ways.front().At.Path)->isTrue())
    return false;
  Departure Out = Ways.front();
  logFrame(Loop);
  M.assume(Out.At.Path);
  Out.At.Path = Now.Path;
  M.Departures.push_back(std::move(Out));
  M.abandon();
  return true;
}

/// Whether a survey would cost more than the rounds that are followed.
bool LoopRunner::hasLargeCallee() const {
  bool Found = false;
  forEachStatement(S.Body, [&](const Statement &Next) {
    const auto *Call = Next.as<stmt::Call>();
    Found |= Call && Call->Callee &&
             Known.Calls.sizeOf(*Call->Callee).Inlined > LargeCallee;
  });
  return Found;
}

bool LoopRunner::isNest() const {
  bool Found = false;
  forEachStatement(
      S.Body, [&](const Statement &Next) { Found |= !!Next.as<stmt::Loop>(); });
  return Found;
}

void LoopRunner::run() {
  // Leading asserts end here. That depends on the code alone, so a routine and
  // its callers find the same ones.
  if (M.Condition && M.Condition->seeksLeadingAsserts() &&
      (isNest() || hasLargeCallee()))
    return M.abandon();
  if (const unsigned Rounds = M.Shared.Choices.Rounds;
      Rounds && !M.isTrial() && hasLargeCallee())
    return sample(Rounds);
  std::vector<Watched> Open = Now.Open;
  RootSet Escaped = Now.Escaped;
  const Survey Loop = surveyLoop(M, S);
  const bool Repeats = Loop.Round->Now.reachable();
  M.Log.LoopHeight =
      std::max(M.Log.LoopHeight, Loop.Round->Log.LoopHeight + Repeats);
  auto Unroll = [&](unsigned Times) {
    Now.Open = std::move(Open);
    Now.Escaped = std::move(Escaped);
    unroll(Times);
  };
  if (isOutlined(M, Loop))
    return outline(Loop);
  if (!Repeats)
    return Unroll(0);

  const std::optional<Count> Bound = countOf(M, Loop);
  std::optional<unsigned> Fixed;
  if (Bound && Bound->Rounds->isConstant() &&
      Bound->Rounds->Value <= MostRoundsToRefute &&
      (!Bound->MustMeet || Bound->Rounds->Value >= 0))
    Fixed =
        static_cast<std::int64_t>(std::max(Bound->Rounds->Value, Integer(0)));
  if (Fixed && *Fixed * Loop.Steps > MostUnrolledSteps)
    Fixed.reset();
  if (Fixed && *Fixed <= MostRounds)
    return Unroll(*Fixed);
  if (Bound && (M.Condition || S.Invariants.empty()) &&
      runInClosedForm(M, S, Loop, *Bound))
    return;
  if (M.Condition)
    return failCondition(
        M, "a condition has a loop that is neither a search nor a sum");
  if (const unsigned Rounds = M.Shared.Choices.Rounds) {
    if (!Fixed && Bound && !Bound->MustMeet &&
        (Bound->Rounds->isConstant() || isApproximate(Bound->Rounds)) &&
        pass(Loop))
      return;
    return Unroll(Fixed.value_or(Rounds));
  }
  abstract(Loop);
}

} // namespace

void runLoop(Machine &M, const stmt::Loop &S) { LoopRunner(M, S).run(); }

} // namespace invar
