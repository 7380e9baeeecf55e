// Selects among each file's results, and prints the report in its format.

#include "Session.h"

#include "Colour.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Selection.h"
#include "invar/Driver/Suggestion.h"
#include "invar/Driver/TextFile.h"
#include "invar/Report/Formats.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/WithColor.h"

namespace invar {

ExitStatus reportError(const llvm::Twine &Message) {
  llvm::WithColor::error(llvm::errs(), "invar") << Message << '\n';
  return ExitStatus::CouldNotRun;
}

ExitStatus reportError(llvm::Error Bad) {
  return reportError(llvm::toString(std::move(Bad)));
}

llvm::Error unknownRoutine(llvm::StringRef Name,
                           llvm::ArrayRef<std::string> Verified) {
  std::vector<std::string> Choices;
  for (llvm::StringRef Rest : Verified)
    for (; !Rest.empty(); Rest = Rest.split("::").second)
      Choices.push_back(Rest.str());
  return llvm::createStringError("no verified routine is named '" + Name + "'" +
                                 suggestion(Name, Choices));
}

bool Session::writesToFile() const {
  return !Given.OutputFile.empty() && Given.OutputFile != "-";
}

llvm::Error Session::openFiles() {
  if (!Given.SourceRoot.empty() &&
      !llvm::sys::fs::is_directory(Given.SourceRoot))
    return llvm::createStringError("--source-root: '" + Given.SourceRoot +
                                   "' is not a folder");
  for (const std::string &Output : {Given.OutputFile, Given.NewBaseline})
    for (const std::string &Input : Given.Files)
      if (llvm::sys::fs::equivalent(Output, Input))
        return llvm::createStringError(
            "'" + Output + "' is to be checked, so it is not overwritten");
  if (writesToFile())
    if (llvm::Error Bad = checkWritable(Given.OutputFile))
      return Bad;
  if (!Given.NewBaseline.empty())
    return checkWritable(Given.NewBaseline);
  if (Given.Baseline.empty())
    return llvm::Error::success();
  llvm::Expected<std::string> Text = readText(Given.Baseline);
  if (!Text)
    return Text.takeError();
  return Baseline::parse(*Text, Given.Baseline).moveInto(Accepted);
}

llvm::Expected<Session> Session::start(const Options &Given) {
  Session Started(Given);
  Started.Context.ToolVersion = toolVersion();
  if (llvm::Error Bad = Started.openFiles())
    return Bad;
  return Started;
}

void Session::findRoot(llvm::StringRef File) {
  if (Context.Root.empty())
    Context.Root = sourceRootFor(File, Given);
}

void Session::keepChosenRoutine(Results &Found) {
  for (const Obligation &Item : Found.Obligations)
    Routines.insert(Item.Routine);
  for (const SuppressedFinding &Item : Found.Suppressed)
    Routines.insert(Item.Finding.Routine);
  for (const RoutineSummary &Routine : Found.Details.Routines)
    Routines.insert(Routine.Name);
  keepRoutine(Found, Given.Routine);
}

void Session::printFindings(llvm::ArrayRef<Obligation> New, Printer Print) {
  if (Print && !writesToFile())
    return Print(New);
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Out.enable_colors(!writesToFile() &&
                    wantsColour(llvm::outs(), Given.CompilerFlags));
  for (const Obligation &Item : New)
    if (Item.Result != Verdict::Proved)
      printWithSource(Item, Sources, Out);
  if (writesToFile())
    Pending += Text;
  else
    (llvm::outs() << Text).flush();
}

void Session::add(llvm::StringRef File, Results Found, const Options &ForFile,
                  Printer Print) {
  if (!Given.Routine.empty())
    keepChosenRoutine(Found);
  select(Found, ForFile, Sources);
  findRoot(File);
  if (!Given.NewBaseline.empty())
    suppress(Found, [](Obligation &) { return Suppression::Baseline; });
  else if (Accepted)
    Accepted->apply(Found, Context.Root, Sources);
  const std::vector<Obligation> New = Run.add(std::move(Found));
  for (const Obligation &Item : New)
    if (!isInFile(Item.Where))
      Context.CheckedIn.try_emplace(Item.Routine, File);
  if (Given.Output == Format::Text && !Given.Verify.Explain)
    printFindings(foldCauses(New), Print);
}

void Session::addUnannotated(llvm::StringRef File) {
  findRoot(File);
  Run.Unannotated.push_back(File.str());
}

void Session::addFailed(llvm::StringRef File, llvm::StringRef Reason) {
  findRoot(File);
  if (Run.FailureReasons.try_emplace(File, Reason).second)
    Run.Failed.push_back(File.str());
}

void Session::addUncompiled(llvm::StringRef File) {
  addFailed(File, "it does not compile, or has a bad clause");
}

void Session::fail(llvm::StringRef File, llvm::StringRef Reason) {
  reportError(Reason);
  addFailed(File, Reason);
}

llvm::Error Session::checkRoutineWasFound() const {
  if (Given.Routine.empty() || !Run.Failed.empty() ||
      llvm::any_of(Routines, std::bind_front(namesRoutine, Given.Routine)))
    return llvm::Error::success();
  return unknownRoutine(Given.Routine, llvm::to_vector(Routines));
}

void Session::printReport(llvm::raw_ostream &Out) {
  switch (Given.Output) {
  case Format::Text:
    if (Given.Verify.Explain)
      printExplanation(Run.results(), Out);
    else
      printAssumptions(Run, Out);
    return printClosing(Run, Out);
  case Format::Json:
    return printJson(Run, Given.Verify.Explain, Out);
  case Format::Sarif:
    return printSarif(Run, Context, Sources, Out);
  case Format::Dot:
    return printDot(Run.results().Details, Out);
  }
}

llvm::Error Session::writeReport() {
  if (!writesToFile()) {
    printReport(llvm::outs());
    return llvm::Error::success();
  }
  llvm::raw_string_ostream Out(Pending);
  printReport(Out);
  // A log should tell why the command failed.
  printClosing(Run, llvm::errs());
  return writeFile(Given.OutputFile, Pending);
}

llvm::Error Session::writeBaseline() {
  if (Given.NewBaseline.empty())
    return llvm::Error::success();
  if (!Run.Failed.empty())
    return llvm::createStringError("'" + Given.NewBaseline +
                                   "' is not written, as it would lack the "
                                   "files that could not be checked");
  std::vector<const Obligation *> Findings;
  for (const auto &[Finding, By] : Run.results().Suppressed)
    if (By == Suppression::Baseline)
      Findings.push_back(&Finding);
  return writeFile(Given.NewBaseline,
                   Baseline::print(Findings, Context.Root, Sources));
}

ExitStatus Session::finish() {
  findRoot(".");
  if (llvm::Error Bad = checkRoutineWasFound())
    return reportError(std::move(Bad));
  if (llvm::Error Bad = writeReport())
    return reportError(std::move(Bad));
  if (llvm::Error Bad = writeBaseline())
    return reportError(std::move(Bad));

  const Tally Count = Run.tally();
  if (!Run.Failed.empty())
    return ExitStatus::CouldNotRun;
  if (Count.Violated != 0)
    return ExitStatus::Violated;
  return Count.Undecided != 0 ? ExitStatus::Undecided : ExitStatus::Proved;
}

} // namespace invar
