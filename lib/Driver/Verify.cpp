#include "invar/Driver/Verify.h"
#include "Explain.h"

#include "invar/Driver/Setup.h"
#include "invar/IR/OmissionReasons.h"
#include "invar/Report/Report.h"

namespace invar {
namespace {

using Answer = Outcome::Answer;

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

/// A routine that leaves an argument moved from gets one finding for it,
/// however many clauses that breaks.
void addObligation(Obligation Entry, const Goal &G,
                   std::vector<Obligation> &Into) {
  auto IsBrokenSource = [](const Obligation &Each) {
    return Each.Kind == Check::MovedFrom && Each.Result == Verdict::Violated;
  };
  const auto First = llvm::find_if(Into, IsBrokenSource);
  if (!IsBrokenSource(Entry) || First == Into.end())
    Into.push_back(std::move(Entry));
  else if (Entry.Message != First->Message)
    First->Notes.push_back(
        {G.ClauseWhere, "'" + G.Clause + "' is left broken too"});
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
  // A routine may be verified again, with more steps or more objects open.
  std::map<std::size_t, Results> Routines;
  auto Wanted = [&](const Function &F) {
    return Options.Routine.empty() || namesRoutine(Options.Routine, F.Name);
  };
  Shared.Routines.run(
      Wanted, Options.Explain, [&](std::size_t Number, Decided &Result) {
        const Problem &Question = Result.Routine->Question;
        Results &Own = Routines[Number] = {.Assumptions = Question.Assumptions};
        for (auto [G, Answer] : llvm::zip(Question.Goals, Result.Outcomes))
          addObligation(obligationOf(Question, G, std::move(Answer)), G,
                        Own.Obligations);
        if (Options.Explain)
          explainRoutine(Rules, *Result.Routine, Own.Details);
      });

  Results All;
  All.RuleCaveat = Rules.Chosen.Caveat.str();
  Ledger Entries(All.Obligations);
  for (Results &Own : llvm::make_second_range(Routines)) {
    for (Obligation &Entry : Own.Obligations)
      Entries.add(std::move(Entry));
    for (const std::string &Assumption : Own.Assumptions)
      if (!llvm::is_contained(All.Assumptions, Assumption))
        All.Assumptions.push_back(Assumption);
    llvm::append_range(All.Details.Routines, Own.Details.Routines);
  }
  // Their names are what a misspelt --routine may have meant.
  for (const Function &F : Unit.functions())
    if (!Wanted(F) && F.Body && !F.Imported && Rules.relevant(F))
      All.Details.Routines.push_back({F.Name});
  for (const Omission &Missing : Unit.Omissions)
    if (Missing.Reason == omission::UnusedMember)
      All.Uninstantiated.push_back(Missing.Name);
    else
      Entries.add(notVerified(Missing));
  if (Rules.Known.Effects.puns().erasesInvariant())
    All.Assumptions.emplace_back(
        "an object with an invariant that is converted to 'void *' is changed "
        "by other routines only as its own class");
  if (llvm::any_of(Unit.classes(), [&](const Class &Of) {
        return !Of.Library &&
               Rules.Known.Effects.ownedBy(*Of.Ty).contains(Of.Ty);
      }))
    All.Assumptions.emplace_back(
        "no object owns itself, directly or through others");
  if (Rules.Options.CheckBounds)
    All.Assumptions.emplace_back(
        "an index behind a raw pointer or a unique_ptr is in range, and no "
        "iterator is moved past its end");
  if (Options.Explain)
    explainProgram(Rules, All.Details);
  return All;
}

} // namespace invar
