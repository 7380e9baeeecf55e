#include "invar/Infer/Poser.h"

#include "LoopGuesses.h"
#include "Waypoints.h"
#include "invar/Support/LimitReached.h"

namespace invar {
namespace {

/// In statements, with all that a callee calls. A small one is always followed,
/// and a helper that changes an object up to the larger size.
constexpr unsigned SmallCallee = 200, LargeHelper = 4000;
/// A helper is summarised sooner if following it repeats this much of its code.
constexpr unsigned MostRepetition = 4;
/// In terms. Beyond that, a first attempt guesses only what the user has
/// written.
constexpr std::size_t LargeProblem = 20000;

/// A constructor follows its helpers, so these calls have no use for a
/// contract.
unsigned callsByConstructors(const Function &Helper) {
  unsigned Count = 0;
  if (Helper.Owner)
    for (const Function *Member : Helper.Owner->Members)
      if (Member->Kind == FunctionKind::Constructor && Member->Body)
        forEachStatement(*Member->Body, [&](const Statement &S) {
          const auto *Call = S.as<stmt::Call>();
          Count += Call && Call->Callee == &Helper;
        });
  return Count;
}

class Choices final : public Strategy {
public:
  Choices(const Plan &Rules, CalleeFrames &Frames, Contracts &Helpers,
          Attempt &Result)
      : Rules(Rules), Frames(Frames), Helpers(Helpers), Result(Result),
        Check(Rules, Result, *this) {
    Rounds = Result.Spent.Rounds;
  }

  void pose();

  std::optional<Summary> summarise(Machine &M, CallSite &Site) override;
  std::vector<Guess> guess(Machine &, const Survey &Loop) override {
    const bool Large = Result.Question.Terms.size() > LargeProblem;
    return guessInvariants(Check, Rules, Loop,
                           /*OnlyWritten=*/Large &&
                               Result.Spent.Contracts == Ambition::Invariant);
  }
  void onBranch(Machine &) override { Marks.onBranch(); }
  void onJoin(Machine &M, bool Changed) override { Marks.onJoin(M, Changed); }

private:
  bool hasObligations(const CallSite &Site) const;
  bool isWorthFollowing(Machine &M, const CallSite &Site);
  bool mayCountAsQualified(const Machine &M, const CallSite &Site) const;
  bool keepsInvariant(const Function &Helper, Ambition Wanted) {
    return Helpers.keepsInvariant(Helper, Helpers.of(Helper, Wanted));
  }

  const Plan &Rules;
  CalleeFrames &Frames;
  Contracts &Helpers;
  Attempt &Result;
  RoutineCheck Check;
  Waypoints Marks;
};

/// Whether the callee has some that verifying a routine on its own does not
/// cover.
bool Choices::hasObligations(const CallSite &Site) const {
  const Function &Callee = *Site.Callee;
  return Rules.relevant(Callee)
             ? !Site.Qualified && !Rules.Frames.isInert(Callee)
             : Rules.Options.checksSafety();
}

/// A call of a public routine on this may prove and assume what a qualified one
/// does, and so rely on that routine's own proof.
bool Choices::mayCountAsQualified(const Machine &M,
                                  const CallSite &Site) const {
  return Site.OnThis && Rules.Known.Calls.isEntryPoint(*Site.Callee) &&
         llvm::none_of(llvm::drop_begin(M.Stack),
                       std::mem_fn(&Activation::Qualified));
}

bool Choices::isWorthFollowing(Machine &M, const CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const CodeSize Size = Rules.Known.Calls.sizeOf(Callee);
  if (Result.Spent.FollowsAll || Result.Spent.Followed.contains(&Callee))
    return true;
  // The summary of a base's constructor that calls out would hand out the
  // object.
  if (Site.creates() && Site.Target == M.Stack.front().This &&
      Rules.Known.Effects.of(Callee).callsOut())
    return true;
  const bool Affordable =
      Size.Inlined <= std::min(LargeHelper, MostRepetition * Size.Distinct);
  // A frame would say nothing of what it makes of a clause's fields.
  if (!hasObligations(Site))
    return Affordable && Frames.getsReadPart(M, Site);
  // An object that is being built or changed is unlikely to have its invariant.
  const bool Changing =
      Result.Spent.Contracts == Ambition::Relations ||
      M.Stack.front().Routine->Kind == FunctionKind::Constructor;
  // A contract pays if it is used again, or keeps a large routine in pieces.
  const bool Pays =
      Rules.Known.Calls.callsTo(Callee) > 1 + callsByConstructors(Callee) ||
      Rules.Known.Calls.sizeOf(*Result.Subject.Routine).Inlined > LargeHelper;
  if (Affordable && (Changing || !Pays))
    return true;
  if (Result.Spent.Contracts == Ambition::Invariant &&
      (mayCountAsQualified(M, Site) ||
       keepsInvariant(Callee, Ambition::Invariant)))
    return false;
  return Affordable || !Helpers.of(Callee, Ambition::Relations).Final;
}

std::optional<Summary> Choices::summarise(Machine &M, CallSite &Site) {
  const Function &Callee = *Site.Callee;
  const std::optional<std::string> Obstacle = M.obstacleTo(Site);
  if (!Obstacle && Rules.Known.Calls.sizeOf(Callee).Inlined <= SmallCallee)
    return std::nullopt;
  // The rest of the steps are kept for the rest of the routine.
  const bool Late = M.Shared.Steps > Rules.Options.RoutineSize / 2;
  if (!Obstacle && !Late && isWorthFollowing(M, Site))
    return std::nullopt;

  const Approximation Inexact{
      Site.name() + " " +
      Obstacle.value_or("is too large to follow (--routine-size)") +
      ", so only what it may write and what can be proved of it are known"};
  Ambition Wanted = Result.Spent.Contracts;
  const bool First = Wanted == Ambition::Invariant;
  if ((!Obstacle && !Late) || First)
    Result.Skipped.emplace(Inexact.Because, &Callee);
  bool AsHelper = hasObligations(Site);
  // Where a public routine does not keep the invariant, the finding is its own.
  if (AsHelper && mayCountAsQualified(M, Site) &&
      (First || (Callee.Post.empty() && !keepsInvariant(Callee, Wanted)))) {
    AsHelper = false;
    Site.Qualified = true;
  }
  const HelperContract *Proved = nullptr;
  if (!Site.Call.Repeated && (AsHelper || (Obstacle && !First))) {
    if (First && !keepsInvariant(Callee, Wanted))
      Wanted = Ambition::Relations;
    Proved = &Helpers.of(Callee, Wanted,
                         /*Bare=*/!Frames.lentFields(M, Site).empty());
  }
  Summary Does = Frames.summarise(M, Site, Inexact);
  Does.AsHelper = AsHelper;
  if (AsHelper ||
      (Proved && Proved->Discharged && Rules.countsAsPublic(Callee)))
    Does.Proved = Proved;
  return Does;
}

void Choices::pose() {
  try {
    Check.run();
    Marks.place(Check.machine(), Check.objects());
  } catch (const LimitReached &Limit) {
    Check.giveUp(Limit.Reason);
  }
  Check.finish();
}

} // namespace

Poser::Poser(const Plan &Rules, Solver &Prover)
    : Rules(Rules), Frames(Rules),
      Helpers(Rules, Frames, Prover,
              [this](const Task &Helper, Ambition Wanted) {
                return pose(Helper, {.Contracts = Wanted});
              }) {}

std::unique_ptr<Attempt> Poser::pose(const Task &Subject, Effort Spent) {
  auto Result = std::make_unique<Attempt>();
  Result->Subject = Subject;
  Result->Spent = std::move(Spent);
  Choices(Rules, Frames, Helpers, *Result).pose();
  if (Rules.Options.File)
    Rules.Options.File->charge(Budget::Term * Result->Question.Terms.size());
  return Result;
}

} // namespace invar
