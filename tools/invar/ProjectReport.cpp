// Everything here goes by the order of the files, never by that of the workers.

#include "ProjectReport.h"

#include "invar/Driver/Configuration.h"
#include "invar/Project/StoredResults.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/WithColor.h"

namespace invar {
namespace {

void warn(const llvm::Twine &Message) {
  llvm::WithColor::warning(llvm::errs(), "invar") << Message << '\n';
}

/// An excluded file is parsed only for the others' sake.
bool isExcluded(const ProjectFile &File) {
  return llvm::any_of(File.Chosen.Excluded, [&](const PathPattern &Pattern) {
    return Pattern.matches(File.Name);
  });
}

bool allWereParsed(const Project &All) {
  return llvm::all_of(All.Files, [](const ProjectFile &File) {
    return File.Parsed->succeeded() || isExcluded(File);
  });
}

/// Gives the files on the command line the names that they have there.
class Respeller {
public:
  explicit Respeller(const Project &All) {
    for (const ProjectFile &File : All.Files)
      if (File.Spelling != File.Name)
        Spellings[File.Name] = std::make_shared<std::string>(File.Spelling);
  }

  void operator()(Location &Where) const {
    if (Where && Spellings.contains(*Where.File))
      Where.File = Spellings.lookup(*Where.File);
  }

private:
  llvm::StringMap<std::shared_ptr<const std::string>> Spellings;
};

void warnOfAbsentNames(const Project &All) {
  llvm::StringSet<> Settled;
  for (const ProjectFile &File : All.Files)
    Settled.insert_range(File.Parsed->AttachedInvariants);
  std::vector<std::string> Wanted = All.Given.Frontend.Invariants;
  if (All.WholeDatabase)
    for (const ProjectFile &File : All.Files)
      llvm::append_range(Wanted, File.Chosen.Frontend.InvariantsIfPresent);
  for (const std::string &Invariant : Wanted)
    if (Settled.insert(Invariant).second)
      warn("no file defines the class of the invariant '" + Invariant +
           "', so it is not verified");

  auto WarnOfContracts = [&](const Options &From) {
    for (const NamedContract &Each : From.Frontend.Contracts)
      if (Settled.insert(Each.Text).second)
        warn("no file declares a function for the annotation '" + Each.Text +
             "', so it has no effect");
  };
  WarnOfContracts(All.Given);
  if (All.WholeDatabase)
    for (const ProjectFile &File : All.Files)
      WarnOfContracts(File.Chosen);
}

void addUndefinedRoutines(const Project &All, const VerifyStage &Stage,
                          Session &Run) {
  for (Obligation &Missing : Stage.undefinedRoutines()) {
    const std::string File = Missing.Where ? *Missing.Where.File : "";
    llvm::Expected<Options> Chosen = optionsFor(File, All.Given);
    if (Chosen)
      Run.add(File, {.Obligations = {std::move(Missing)}}, *Chosen);
    else
      Run.fail(File, llvm::toString(Chosen.takeError()));
  }
}

} // namespace

void reportParsing(const Project &All, Session *Run) {
  // Many files may share one bad configuration, or one bad flag.
  llvm::StringSet<> Said;
  for (const ProjectFile &File : All.Files) {
    if (File.Elsewhere)
      continue;
    const ParsedFile &Parsed = *File.Parsed;
    if (!Parsed.succeeded() && isExcluded(File)) {
      warn("the excluded file " + File.Spelling +
           " cannot be parsed, so calls into it are not followed");
      continue;
    }
    if (Said.insert(Parsed.Messages).second)
      llvm::errs() << Parsed.Messages;
    if (!Parsed.Failure.empty() && Said.insert(Parsed.Failure).second)
      reportError(Parsed.Failure);
    if (Run && !Parsed.Failure.empty())
      Run->addFailed(File.Spelling, Parsed.Failure);
    else if (Run && !Parsed.Compiled)
      Run->addUncompiled(File.Spelling);
  }
}

void printMessages(const VerifiedFile &Verified) {
  llvm::outs() << Verified.Output;
  llvm::errs() << Verified.Errors;
  if (!Verified.Failure.empty())
    reportError(Verified.Failure);
}

void reportVerifying(const Project &All, VerifyStage &Stage, Session &Run) {
  // A file that was not parsed may well have what seems to be missing.
  const bool Complete = allWereParsed(All);
  if (Complete)
    warnOfAbsentNames(All);
  const Respeller Respell(All);
  llvm::StringSet<> Unannotated;
  Stage.run([&](const ProjectFile &File, VerifiedFile Verified) {
    printMessages(Verified);
    if (!Verified.Failure.empty()) {
      Run.addFailed(File.Spelling, Verified.Failure);
    } else if (Verified.Found &&
               (Verified.Annotated || !Verified.Found->Obligations.empty())) {
      forEachLocation(*Verified.Found, Respell);
      Run.add(File.Spelling, std::move(*Verified.Found), File.Chosen);
    } else if (!Verified.Annotated && Unannotated.insert(File.Name).second) {
      Run.addUnannotated(File.Spelling);
    }
  });
  if (Complete && All.WholeDatabase)
    addUndefinedRoutines(All, Stage, Run);
}

void reportWork(const Project &All) {
  if (!All.Store.failure().empty())
    warn(All.Store.failure());
  if (!All.Given.Project.Stats)
    return;
  std::size_t Files = 0, Parsed = 0, Verifiable = 0, Verified = 0;
  for (const ProjectFile &File : All.Files) {
    if (File.ParsedNow)
      llvm::errs() << "invar: parsed " << File.Spelling << '\n';
    if (File.VerifiedNow)
      llvm::errs() << "invar: verified " << File.Spelling << '\n';
    Files += !File.Elsewhere;
    Parsed += File.ParsedNow;
    Verifiable += !File.ResultKey.empty();
    Verified += File.VerifiedNow;
  }
  llvm::errs() << llvm::formatv(
      "invar: {0} of {1} files parsed, {2} of {3} verified, {4} solver {5}\n",
      Parsed, Files, Verified, Verifiable, All.Queries,
      All.Queries == 1 ? "query" : "queries");
}

} // namespace invar
