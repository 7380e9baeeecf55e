#include "invar/ModelTest/Comparison.h"

#include "Claim.h"
#include "RealRun.h"

#include "invar/Driver/Run.h"
#include "invar/Driver/TextFile.h"
#include "invar/IR/ThrowCauses.h"

namespace invar::modeltest {
namespace {

using llvm::createStringError;
using llvm::Error;

/// The verdicts on the postconditions of one claim.
class Verdicts {
public:
  void add(const Obligation &Each) {
    Verdict &Worst = ByClause[Each.Clause];
    // The claim's own handlers let any callee throw whose body is not followed.
    const bool Supposed = Each.Result == Verdict::Violated &&
                          llvm::any_of(Each.Notes, [](const Note &Told) {
                            return Told.Text.ends_with(cause::CalleeThrows);
                          });
    Worst = std::max(Worst, Supposed ? Verdict::Undecided : Each.Result);
    Abandoned |= Each.Result == Verdict::Undecided && Each.Clause.empty();
  }
  /// The verifier poses no goal at an exit that nothing reaches.
  Verdict on(llvm::StringRef Clause) const {
    const auto Found = ByClause.find(Clause.str());
    const Verdict Given =
        Found == ByClause.end() ? Verdict::Proved : Found->second;
    return Abandoned ? std::max(Given, Verdict::Undecided) : Given;
  }

private:
  std::map<std::string, Verdict> ByClause;
  /// The routine as a whole is undecided.
  bool Abandoned = false;
};

/// No allocation or stream fails in the real run. Left in, such a failure could
/// stand in for an exception that a model lacks.
void ruleOutFailures(const Program &Unit) {
  for (const Function &F : Unit.functions())
    if (F.Body)
      forEachStatement(*F.Body, [](const Statement &S) {
        if (S.as<stmt::MayThrow>())
          const_cast<Statement &>(S).Action = stmt::Disclose{"nothing fails"};
      });
}

llvm::Expected<std::vector<Verdicts>>
verifyClaims(llvm::ArrayRef<Trial> Trials, bool InDetail,
             const std::string &File, Options Chosen, Lowering Lower) {
  if (Error Bad = writeFile(
          File, sourceOf(Trials, Claim::Preamble,
                         [&](std::size_t Index, llvm::raw_ostream &Out) {
                           Claim(Trials[Index], InDetail).define(Index, Out);
                         })))
    return Bad;
  // The limits for one routine bound each trial, however many there are.
  Chosen.Verify.FileLimit = std::numeric_limits<unsigned>::max();
  Chosen.CompilerFlags.emplace_back("-w");
  std::optional<llvm::Expected<Results>> Found;
  Lower(File, Chosen, [&](const Program &Unit) {
    ruleOutFailures(Unit);
    Found.emplace(runEngine(Unit, File, Chosen, llvm::errs()));
  });
  if (!Found)
    return createStringError("invar cannot parse the trials");
  if (!*Found)
    return Found->takeError();
  std::vector<Verdicts> All(Trials.size());
  for (const Obligation &Each : (*Found)->Obligations)
    if (const std::optional<std::size_t> Index = Claim::indexOf(Each.Routine))
      All[*Index].add(Each);
  return All;
}

std::string realOutcome(const Trial &Run, const Departure &At) {
  if (At.Real)
    return "'" + At.Real->Expression + "' is " + At.Real->Value;
  const Step &Last = Run.Steps[At.StepNumber];
  return Last.Drawn->ends()    ? "the program ends"
         : Last.Thrown.empty() ? "the last step returns"
                               : "the last step throws " + Last.Thrown;
}

/// The real run is ruled out at the last place where the claim can depart.
void describeWrong(const Trial &Run, const Verdicts &Found,
                   llvm::raw_ostream &Out) {
  const Claim Stated(Run, /*InDetail=*/true);
  const Departure *Last = nullptr;
  for (const Departure &Each : Stated.Departures)
    if (Found.on(Each.never()) != Verdict::Proved)
      Last = &Each;
  Out << Run.Tested->Name << ": wrong: the model rules out ";
  if (Last && Last->Why != Departure::Reason::Passed) {
    Out << "that " << realOutcome(Run, *Last) << '\n';
    return printSteps(Run, Last->StepNumber + 1, Out);
  }
  Out << "every outcome of the last step\n";
  printSteps(Run, Last ? Last->StepNumber + 2 : 1, Out);
}

void describeLoose(const Trial &Run, const Verdicts &Found,
                   llvm::raw_ostream &Out) {
  const Claim Stated(Run, /*InDetail=*/true);
  Out << Run.Tested->Name << ": loose: the model allows more than ";
  for (const Departure &Each : Stated.Departures)
    if (Each.Result > 0 && Found.on(Each.never()) == Verdict::Violated) {
      Out << "that " << realOutcome(Run, Each) << '\n';
      return printSteps(Run, Each.StepNumber + 1, Out);
    }
  Out << "what happens\n";
  printSteps(Run, Run.Steps.size(), Out);
}

} // namespace

llvm::Expected<Tally> compare(std::vector<Subject> Subjects,
                              const Settings &How, const Options &Chosen,
                              Lowering Lower, llvm::raw_ostream &Out) {
  llvm::Expected<std::vector<Trial>> Trials =
      runTrials(Subjects, How, Chosen.CompilerFlags, Out);
  if (!Trials)
    return Trials.takeError();
  if (Trials->empty())
    return createStringError("the library has nothing that the subjects need");

  for (const auto [Index, Run] : llvm::enumerate(*Trials))
    Run.Verified = Index % How.Sample == 0;

  Tally Counts;
  Counts.Crashed = std::erase_if(*Trials, [&](const Trial &Run) {
    if (Run.Crashed) {
      Out << Run.Tested->Name << ": crashed: the real program "
          << (Run.Steps.back().Drawn && Run.Steps.back().Drawn->ends()
                  ? "goes on after"
                  : "ends or hangs in")
          << " the last step\n";
      printSteps(Run, Run.Steps.size(), Out);
    }
    return Run.Crashed;
  });
  if (Trials->empty())
    return Counts;

  Options Recording = Chosen;
  Recording.Frontend.OnModelUse = [&](const std::string &Entry) {
    Counts.Used.insert(Entry);
  };
  llvm::Expected<std::vector<Verdicts>> Found =
      verifyClaims(*Trials, /*InDetail=*/false, How.Folder + "/claims.cpp",
                   Recording, Lower);
  if (!Found)
    return Found.takeError();

  std::vector<Trial> Failed;
  std::vector<bool> AreWrong;
  for (const auto [Run, Given] : llvm::zip(*Trials, *Found)) {
    if (!Run.Verified)
      continue;
    const Verdict RuledOut = Given.on(Claim::RuledOut),
                  Determined = Given.on(Claim::Determined);
    const bool Wrong = RuledOut == Verdict::Proved;
    if (Wrong || Determined == Verdict::Violated) {
      ++(Wrong ? Counts.Wrong : Counts.Loose);
      Failed.push_back(Run);
      AreWrong.push_back(Wrong);
    } else if (RuledOut == Verdict::Violated && Determined == Verdict::Proved) {
      ++Counts.Exact;
    } else {
      ++Counts.Approximated;
    }
  }
  if (Failed.empty())
    return Counts;

  Found = verifyClaims(Failed, /*InDetail=*/true, How.Folder + "/failures.cpp",
                       Chosen, Lower);
  if (!Found)
    return Found.takeError();
  for (const auto [Run, Given, Wrong] : llvm::zip(Failed, *Found, AreWrong))
    (Wrong ? describeWrong : describeLoose)(Run, Given, Out);
  return Counts;
}

} // namespace invar::modeltest
