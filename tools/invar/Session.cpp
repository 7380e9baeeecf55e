// Checks file after file, and prints the report in the chosen format.

#include "Session.h"

#include "Compile.h"

#include "invar/Driver/Guard.h"
#include "invar/Driver/Run.h"
#include "invar/Driver/Spelling.h"
#include "invar/Report/Formats.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/WithColor.h"

#include <set>

namespace invar {
namespace {

class Session {
public:
  explicit Session(const Options &Chosen) : Chosen(Chosen) {}

  ExitStatus run();

private:
  bool checkFile(const std::string &File);
  bool checkUnit(const std::string &File, const Program &Unit,
                 FindingPrinter PrintFindings);
  void select(Results &Found);
  void reportMissingRoutine() const;
  void print() const;

  const Options &Chosen;
  Report Run;
  /// The routines met so far, if --routine is given.
  std::set<std::string> Routines;
};

void Session::select(Results &Found) {
  for (const Obligation &Item : Found.Obligations)
    Routines.insert(Item.Routine);
  for (const RoutineSummary &Routine : Found.Details.Routines)
    Routines.insert(Routine.Name);
  keepRoutine(Found, Chosen.Routine);
}

bool Session::checkUnit(const std::string &File, const Program &Unit,
                        FindingPrinter PrintFindings) {
  const bool Text = Chosen.Output == Format::Text;
  llvm::Expected<Results> Found =
      runEngine(Unit, File, Chosen, Text ? llvm::outs() : llvm::errs());
  if (!Found) {
    reportError(File + ": " + llvm::toString(Found.takeError()));
    return false;
  }
  if (!Chosen.Routine.empty())
    select(*Found);
  const llvm::ArrayRef<Obligation> New = Run.add(std::move(*Found));
  if (Text && !Chosen.Verify.Explain)
    PrintFindings(New);
  return true;
}

bool Session::checkFile(const std::string &File) {
  std::error_code Unreadable =
      llvm::sys::fs::access(File, llvm::sys::fs::AccessMode::Exist);
  if (llvm::sys::fs::is_directory(File))
    Unreadable = std::make_error_code(std::errc::is_a_directory);
  if (Unreadable) {
    reportError("cannot read '" + File + "': " + Unreadable.message());
    return false;
  }

  bool Compiled = false;
  std::optional<bool> Verified;
  llvm::Error Crash = runGuarded([&] {
    Compiled =
        compile(File, Chosen, [&](const Program &Unit, FindingPrinter Print) {
          Verified = checkUnit(File, Unit, Print);
        });
  });
  if (Crash)
    reportError(File + ": " + llvm::toString(std::move(Crash)));
  if (Compiled && !Verified.has_value())
    Run.Unannotated.push_back(File);
  return Compiled && Verified.value_or(true);
}

void Session::reportMissingRoutine() const {
  std::vector<std::string> Names;
  for (llvm::StringRef Name : Routines)
    for (; !Name.empty(); Name = Name.split("::").second)
      Names.push_back(Name.str());
  reportError("no verified routine is named '" + Chosen.Routine + "'" +
              suggestion(Chosen.Routine, Names));
}

void Session::print() const {
  switch (Chosen.Output) {
  case Format::Text:
    if (Chosen.Verify.Explain)
      printExplanation(Run.results(), llvm::outs());
    printClosing(Run, llvm::outs());
    break;
  case Format::Json:
    printJson(Run, Chosen.Verify.Explain, llvm::outs());
    break;
  case Format::Dot:
    printDot(Run.results().Details, llvm::outs());
    break;
  }
}

ExitStatus Session::run() {
  for (const std::string &File : Chosen.Files)
    if (!checkFile(File))
      Run.Failed.push_back(File);

  auto IsWanted = [&](const std::string &Routine) {
    return namesRoutine(Chosen.Routine, Routine);
  };
  if (!Chosen.Routine.empty() && Run.Failed.empty() &&
      llvm::none_of(Routines, IsWanted)) {
    reportMissingRoutine();
    return ExitStatus::CouldNotRun;
  }
  print();

  const Tally Count = Run.tally();
  if (!Run.Failed.empty())
    return ExitStatus::CouldNotRun;
  if (Count.Violated != 0)
    return ExitStatus::Violated;
  return Count.Undecided != 0 ? ExitStatus::Undecided : ExitStatus::Proved;
}

} // namespace

ExitStatus reportError(const llvm::Twine &Message) {
  llvm::WithColor::error(llvm::errs(), "invar") << Message << '\n';
  return ExitStatus::CouldNotRun;
}

ExitStatus runSession(const Options &Chosen) { return Session(Chosen).run(); }

} // namespace invar
