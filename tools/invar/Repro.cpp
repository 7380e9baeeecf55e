// 'invar repro': prints a program that shows a routine's violation.

#include "Repro.h"

#include "Compile.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Run.h"
#include "invar/Driver/Selection.h"
#include "invar/Report/Formats.h"
#include "invar/Repro/Repro.h"
#include "invar/Support/CrashGuard.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"

namespace invar {
namespace {

ExitStatus noProgram(const llvm::Twine &Message) {
  reportError(Message);
  return ExitStatus::Undecided;
}

ExitStatus noViolation(const Results &Found, const std::string &Routine) {
  std::vector<std::string> Names;
  std::optional<Verdict> Worst;
  for (const Obligation &Each : Found.Obligations) {
    if (namesRoutine(Routine, Each.Routine))
      Worst = std::max(Worst.value_or(Each.Result), Each.Result);
    Names.push_back(Each.Routine);
  }
  for (const RoutineSummary &Skipped : Found.Details.Routines)
    Names.push_back(Skipped.Name);
  for (const SuppressedFinding &Each : Found.Suppressed)
    if (namesRoutine(Routine, Each.Finding.Routine))
      return noProgram("the findings of '" + Routine + "' are suppressed");
  if (!Worst)
    return reportError(unknownRoutine(Routine, Names));
  return noProgram("'" + Routine + "' has no violation to reproduce: it is " +
                   (Worst == Verdict::Proved ? "proved" : "undecided"));
}

/// Of several violations, it takes the first that has a program.
ExitStatus printFirst(
    const Results &Found, const std::string &Routine,
    llvm::function_ref<llvm::Expected<std::string>(const Obligation &)> Write) {
  std::string Obstacles;
  for (const Obligation &Each : Found.Obligations) {
    if (Each.Result != Verdict::Violated ||
        !namesRoutine(Routine, Each.Routine))
      continue;
    llvm::Expected<std::string> Text = Write(Each);
    if (Text) {
      llvm::outs() << *Text;
      return ExitStatus::Proved;
    }
    Obstacles += "\n" + (Each.Where ? placeOf(Each.Where) + ": " : "") +
                 Each.Message + "\n  because " +
                 llvm::toString(Text.takeError());
  }
  return Obstacles.empty()
             ? noViolation(Found, Routine)
             : noProgram("cannot reproduce '" + Routine + "'" + Obstacles);
}

ExitStatus reproduceIn(const Program &Unit, const Spellings &Spelled,
                       const Options &Chosen, const ReproOptions &Including) {
  llvm::Expected<Results> Found =
      runEngine(Unit, Chosen.Files.front(), Chosen, llvm::errs());
  if (!Found)
    return reportError(Found.takeError());
  SourceCache Sources;
  select(*Found, Chosen, Sources);
  ExitStatus Status = ExitStatus::CouldNotRun;
  llvm::Error Crash = runGuarded([&] {
    Status = printFirst(*Found, Chosen.Routine, [&](const Obligation &Each) {
      return reproduce(Unit, Spelled, Each, Chosen.Verify, Including);
    });
  });
  return Crash ? reportError(std::move(Crash)) : Status;
}

} // namespace

ExitStatus printRepro(const Options &Given) {
  if (Given.Files.size() != 1 || Given.Routine.empty())
    return reportError("'invar repro' takes one file and --routine=NAME");
  const std::string &File = Given.Files.front();
  llvm::SmallString<256> Path;
  if (const std::error_code Code = llvm::sys::fs::real_path(File, Path))
    return reportError("cannot read '" + File + "': " + Code.message());
  llvm::Expected<Options> Chosen = optionsFor(File, Given);
  if (!Chosen)
    return reportError(Chosen.takeError());
  ExitStatus Status = ExitStatus::CouldNotRun;
  compileAndSpell(
      File, *Chosen, [&](const Program &Unit, const Spellings &Spelled) {
        Status = reproduceIn(Unit, Spelled, *Chosen,
                             {Path.str().str(), Chosen->CompilerFlags});
      });
  return Status;
}

} // namespace invar
