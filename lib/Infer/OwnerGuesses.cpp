#include "invar/Infer/OwnerGuesses.h"

#include "invar/Rule/Footprint.h"
#include "invar/Rule/OwnerRule.h"
#include "invar/Support/Budget.h"
#include "invar/Support/LimitReached.h"

namespace invar {
namespace {

/// In millions of steps, for all guesses together.
constexpr unsigned Allowance = 20;

/// For each pointer, the guesses that are left, the strongest last.
using Guesses = std::map<std::int64_t, std::vector<Ownership>>;

using Reasons = std::map<std::int64_t, Note>;

/// Why not all code that may name the private fields of a class is in sight.
std::optional<Note> unseenInsider(const Class &Of, const Program &Unit) {
  if (!Of.Friends.empty())
    return Note{Of.Where, "its class has friends"};
  if (Of.Union)
    return Note{Of.Where, "it is in a union"};
  for (const Function &F : Unit.functions()) {
    const Class *Around = F.Owner;
    while (Around && Around != &Of)
      Around = Around->Outer;
    if (Around && !F.Body && !F.Abstract)
      return Note{F.Where,
                  "the body of '" + F.ShortName + "' is not in this file"};
  }
  return std::nullopt;
}

/// Whether a class ever makes storage, or points at its own fields. A pointer
/// that stays null is more likely a link that is not in use yet.
bool mayOwn(const Class &Of, const Analysis &Known) {
  bool Found = llvm::any_of(
      Of.Fields, [&](const Field *F) { return Known.Effects.selfKept(*F); });
  for (const Function *F :
       bottomUp(Known.Unit, [&](const Function &F) { return F.Owner == &Of; }))
    if (F->Body)
      forEachStatement(*F->Body, [&](const Statement &S) {
        Found |= S.as<stmt::Allocate>() && S.as<stmt::Allocate>()->Dynamic;
      });
  return Found;
}

std::vector<Ownership> guessesFor(const Field &Pointer, const Effects &Does) {
  std::vector<const Field *> Inside;
  for (const Field *Member : Pointer.Owner->Fields)
    if (Does.selfKept(*Member) &&
        (Member->Ty == Pointer.Ty->Element ||
         (Member->Ty->Kind == TypeKind::Array &&
          Member->Ty->Element == Pointer.Ty->Element)))
      Inside.push_back(Member);
  if (Inside.empty())
    return {{.Allocation = true}};
  return {
      {Inside, true, true}, {Inside, false, true}, {Inside, true}, {Inside}};
}

Guesses guess(const Analysis &Known, const RuleOptions &Options,
              Reasons &Rejected) {
  Guesses Found;
  for (const auto &[Conjunct, Reads] : measureClauses(Known, Options)) {
    const Class &Of = *Conjunct->Owner;
    auto IsCandidate = [](const Field *F) {
      return F->Declared == Access::Private &&
             F->Ty->Kind == TypeKind::Pointer && !F->Ty->Code && !F->Reference;
    };
    if (Reads.local() || Reads.Unknown)
      continue;
    // A pointer may get its value from another of its type.
    for (const Field *Read : llvm::make_filter_range(Of.Fields, IsCandidate)) {
      if (!Reads.Fields.contains(Read->Tag) || Found.contains(Read->Tag) ||
          Rejected.contains(Read->Tag) || !mayOwn(Of, Known))
        continue;
      if (std::optional<Note> Unseen = unseenInsider(Of, Known.Unit))
        Rejected[Read->Tag] = std::move(*Unseen);
      else
        for (const Field *Like :
             llvm::make_filter_range(Of.Fields, IsCandidate))
          if (Like->Ty == Read->Ty)
            Found[Like->Tag] = guessesFor(*Like, Known.Effects);
    }
  }
  return Found;
}

/// The owners that some function may fail to keep.
Reasons refute(const Analysis &Known, const Owners &Supposed,
               const RuleOptions &Options, Solver &Prover) {
  Reasons Failed;
  for (std::int64_t Tag : llvm::make_first_range(Supposed)) {
    const Field &Pointer = *Known.Unit.fieldWithTag(Tag);
    if (const Location *Where = Known.Effects.whereHandedOut(Pointer, nullptr))
      Failed[Tag] = {*Where, "what it leads to is handed out here"};
    else if (!Known.Effects.isPrivateOwner(Tag))
      Failed[Tag] = {Pointer.Where, "it is copied with its object, or its "
                                    "own address is used"};
  }
  for (const Function *F : Known.Effects.usersOfOwners()) {
    if (!Failed.empty())
      break;
    Problem Question;
    try {
      const std::vector<std::int64_t> Subjects =
          poseOwnership(*F, Known, Options, Question);
      for (auto [Tag, Holds] : llvm::zip(Subjects, Prover.prove(Question)))
        if (!Holds)
          Failed[Tag] = {F->Where, (F->Defaulted ? "the default '" : "'") +
                                       F->ShortName +
                                       "' may make it share its target"};
    } catch (const LimitReached &) {
      for (std::int64_t Tag : llvm::make_first_range(Supposed))
        if (Known.Effects.of(*F).Named.test(Tag))
          Failed[Tag] = {F->Where, "'" + F->ShortName + "' is too large"};
    }
  }
  return Failed;
}

} // namespace

std::unique_ptr<const Analysis> analyseWithOwners(const Program &Unit,
                                                  RuleOptions Options,
                                                  SolverOptions Solving) {
  auto Plain = std::make_unique<Analysis>(Unit);
  Budget Steps(Allowance);
  Options.File = Solving.File = &Steps;
  // A clause is the same in every file and under every option.
  Options.InlineDepth = RuleOptions().InlineDepth;
  Solving.Dump = nullptr;
  Reasons Rejected;
  Guesses Left = guess(*Plain, Options, Rejected);
  auto WithReasons = [&](std::unique_ptr<Analysis> Known) {
    for (const auto &[Tag, Why] : Rejected)
      Known->Disowned[Tag] = {Why.Where,
                              "'" + Unit.fieldWithTag(Tag)->Name +
                                  "' is not taken for an owner: " + Why.Text};
    return Known;
  };
  Solver Prover(Solving);
  while (!Left.empty()) {
    Owners Supposed;
    for (const auto &[Tag, Choices] : Left)
      Supposed[Tag] = Choices.back();
    auto Known = std::make_unique<Analysis>(Unit, Supposed);
    const Reasons Failed = refute(*Known, Supposed, Options, Prover);
    if (Failed.empty())
      return WithReasons(std::move(Known));
    for (const auto &[Tag, Why] : Failed)
      if (Left[Tag].pop_back(); Left[Tag].empty()) {
        Left.erase(Tag);
        Rejected[Tag] = Why;
      }
  }
  return WithReasons(std::move(Plain));
}

} // namespace invar
