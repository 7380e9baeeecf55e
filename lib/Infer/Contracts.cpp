#include "invar/Infer/Contracts.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar {
namespace {

using Premise = Relation::Premise;
using Kind = Quantity::Kind;

constexpr std::size_t MostChanges = 5;
constexpr unsigned DeepestNesting = 64;

void addFields(const Class &Of, std::vector<const Field *> &Found) {
  for (const Class *Base : Of.Bases)
    addFields(*Base, Found);
  llvm::append_range(Found, Of.Fields);
}

} // namespace

/// The integers that a helper may write, those that clauses read first.
std::vector<Quantity> Contracts::changesOf(const Function &Helper) const {
  const Effect &Does = Rules.Known.Effects.of(Helper);
  std::vector<Quantity> Found;
  for (auto [Input, Of] : workedOn(Helper)) {
    std::vector<const Field *> Fields;
    addFields(*Of, Fields);
    for (const Field *Member : Fields)
      if (Member->Ty->Kind == TypeKind::Integer && !Of->Library &&
          Does.Written.test(Member->Tag) && !Does.callsOut())
        Found.push_back({Kind::Change, Input, Member, Member->Ty});
  }
  for (const Parameter &P : Helper.Parameters)
    if (P.Ty->Kind == TypeKind::Pointer && P.Ty->Writable &&
        P.Ty->Element->Kind == TypeKind::Integer && !P.Ty->Element->isByte())
      Found.push_back({Kind::Change, P.Variable, nullptr, P.Ty->Element});
  for (auto Next = Found.begin(), Kept = Next; Next != Found.end(); ++Next)
    if (!Next->Member || Rules.isRead(*Next->Member))
      std::iter_swap(Kept++, Next);
  Found.resize(std::min(Found.size(), MostChanges));
  return Found;
}

std::vector<Relation> Contracts::guess(const Key &Which, bool NeedsInvariant) {
  const Function &Helper = *Which.first;
  const bool Modest = Which.second == Ambition::Invariant;
  std::vector<Relation> Guesses;
  bool Annotated = false;
  for (auto [Input, Of] : workedOn(Helper))
    for (const Clause *Conjunct : Rules.Known.Hierarchy.invariantOf(*Of)) {
      Annotated = true;
      if (Helper.Kind == FunctionKind::Destructor)
        continue;
      Guesses.push_back({Premise::Invariant, Conjunct, Input});
      if (!Modest)
        Guesses.push_back({Premise::Itself, Conjunct, Input});
      if (!NeedsInvariant)
        Guesses.push_back({Premise::None, Conjunct, Input});
    }
  if (Modest)
    return Guesses;
  auto AtMost = [&](const Quantity &Left, const Quantity &Right,
                    const Integer &Slack) {
    Guesses.push_back({Premise::None, nullptr, nullptr, Left, Right, Slack});
    if (Annotated && !NeedsInvariant)
      Guesses.push_back(
          {Premise::Invariant, nullptr, nullptr, Left, Right, Slack});
  };
  auto Compare = [&](const Quantity &A, const Quantity &B,
                     const Integer &Gap = Integer(0)) {
    AtMost(A, B, Gap);
    AtMost(B, A, -Gap);
  };
  const std::vector<Quantity> Changes = changesOf(Helper);
  for (auto [Index, Change] : llvm::enumerate(Changes)) {
    std::optional<Integer> Step;
    if (Change.Member && Change.Input == Helper.This)
      Step = Frames.stepOf(Helper, *Change.Member);
    Compare(Change, {}, Step.value_or(Integer(0)));
    for (const Quantity &Other : llvm::drop_begin(Changes, Index + 1))
      Compare(Change, Other);
  }
  if (Helper.Result.Value && Helper.Result.Ty->Kind == TypeKind::Integer) {
    const Quantity Result{Kind::Result};
    Compare(Result, {});
    Compare(Result, {}, Integer(1));
    for (const Parameter &P : Helper.Parameters)
      if (P.Ty->Kind == TypeKind::Integer)
        Compare(Result, {Kind::Parameter, P.Variable});
  }
  return Guesses;
}

/// Drops guesses until the rest are proved. True if the result is Final.
bool Contracts::infer(const Key &Which, bool NeedsInvariant, Entry &Into) {
  const Function &Helper = *Which.first;
  const std::size_t Earlier = Finished.size();
  Into.Full = {NeedsInvariant, /*Discharged=*/true,
               guess(Which, NeedsInvariant)};
  for (;;) {
    Into.Bare = {NeedsInvariant, Into.Full.Discharged};
    Into.Used = false;
    const std::shared_ptr<RoutineProblem> Posed = Pose({&Helper,
                                                        Helper.Owner,
                                                        Task::Role::Helper,
                                                        {},
                                                        NeedsInvariant,
                                                        Into.Full.Ensures},
                                                       Which.second);
    Problem &Question = Posed->Question;
    std::erase_if(Question.Goals, std::mem_fn(&Goal::Inverted));
    // What has no model is reported by the helper's own check.
    const bool Unmodelled = std::erase_if(Question.Goals, [](const Goal &G) {
      return G.Kind == Check::Undecided;
    });
    const std::vector<bool> Holds = Prover.prove(Question);
    const std::size_t Own = Holds.size() - Posed->Guessed.size();
    const bool Proved = std::all_of(
        Holds.begin(), Holds.begin() + static_cast<std::ptrdiff_t>(Own),
        std::identity());
    std::vector<bool> Stands(Into.Full.Ensures.size(), !Posed->TooLarge);
    for (auto [Position, Index] : llvm::enumerate(Posed->Guessed))
      Stands[Index] = Stands[Index] && Holds[Own + Position];
    HelperContract Next{NeedsInvariant,
                        Into.Full.Discharged && Proved && !Unmodelled &&
                            llvm::all_of(Posed->Callees,
                                         [&](const Task &Needed) {
                                           return Needed.Routine == &Helper &&
                                                  Needed.isHelper();
                                         }),
                        {},
                        Question.Assumptions};
    Next.Final = Proved && !Posed->TooLarge;
    for (auto [Index, Guessed] : llvm::enumerate(Into.Full.Ensures))
      if (Stands[Index])
        Next.Ensures.push_back(Guessed);
    const bool Weaker = Next.Ensures.size() != Into.Full.Ensures.size() ||
                        Next.Discharged != Into.Full.Discharged;
    Into.Full = std::move(Next);
    Into.Bare = {
        NeedsInvariant, Into.Full.Discharged, {}, Into.Full.Assumptions};
    if (Into.Used && (Weaker || !Proved))
      // These may have relied on what has just been dropped.
      for (; Finished.size() > Earlier; Finished.pop_back())
        Known.erase(Finished.back());
    if (!Into.Used || !Weaker)
      return Into.Full.Final;
  }
}

const HelperContract &Contracts::of(const Function &Helper, Ambition Wanted,
                                    bool Bare) {
  const Key Which(&Helper, Wanted);
  if (!Known.contains(Which)) {
    if (Depth == DeepestNesting)
      return Nothing;
    const llvm::SaveAndRestore Nested(Depth, Depth + 1);
    const std::size_t Earlier = Finished.size();
    const Effect &Does = Rules.Known.Effects.of(Helper);
    const bool Annotated =
        Helper.Kind != FunctionKind::Constructor &&
        llvm::any_of(workedOn(Helper), [&](const auto &Input) {
          return Rules.Known.Hierarchy.guarded(*Input.second);
        });
    // What calls out or meets other objects seldom does without the invariant.
    const bool Likely =
        Annotated && (Wanted == Ambition::Invariant || Does.callsOut() ||
                      llvm::any_of(Does.Contacts, [](const auto &Met) {
                        return Met.second.Anywhere;
                      }));
    Entry &New = Known[Which];
    // A budget that runs out leaves nothing behind for other routines.
    llvm::scope_exit Forget([&] {
      for (; Finished.size() > Earlier; Finished.pop_back())
        Known.erase(Finished.back());
      Known.erase(Which);
    });
    New.Open = true;
    if (!infer(Which, Likely, New) && Annotated &&
        Wanted == Ambition::Relations) {
      Entry First = New;
      if (!infer(Which, !Likely, New))
        New = std::move(First);
    }
    if (const Budget *File = Rules.Options.File; File && File->exhausted())
      return Nothing;
    Forget.release();
    New.Open = false;
    Finished.push_back(Which);
  }
  Entry &Found = Known.at(Which);
  Found.Used |= Found.Open;
  return Bare ? Found.Bare : Found.Full;
}

bool Contracts::keepsInvariant(const Function &Helper,
                               const HelperContract &Proved) const {
  return Proved.Final && llvm::all_of(workedOn(Helper), [&](const auto &Input) {
           return llvm::all_of(
               Rules.Known.Hierarchy.invariantOf(*Input.second),
               [&](const Clause *Conjunct) {
                 return llvm::any_of(Proved.Ensures, [&](const Relation &R) {
                   return R.Conjunct == Conjunct && R.Input == Input.first;
                 });
               });
         });
}

} // namespace invar
