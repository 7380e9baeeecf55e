// Gathers the results of a run, wherever they were computed, into its report.

#ifndef INVAR_TOOLS_INVAR_SESSION_H
#define INVAR_TOOLS_INVAR_SESSION_H

#include "invar/Driver/Baseline.h"
#include "invar/Driver/Options.h"
#include "invar/Report/Sarif.h"

#include <set>

namespace invar {

enum class ExitStatus : std::uint8_t {
  Proved = 0,
  Violated = 1,
  CouldNotRun = 2,
  Undecided = 3,
};

/// Prints "invar: error: ..." on standard error.
ExitStatus reportError(const llvm::Twine &Message);
ExitStatus reportError(llvm::Error Bad);
/// The error for a --routine that names none of the Verified ones.
llvm::Error unknownRoutine(llvm::StringRef Name,
                           llvm::ArrayRef<std::string> Verified);

/// The report lists files in the order in which they are added.
class Session {
public:
  /// Prints the findings among its argument on standard output.
  using Printer = llvm::function_ref<void(llvm::ArrayRef<Obligation>)>;

  /// Fails if a file that Given names cannot be read or written.
  static llvm::Expected<Session> start(const Options &Given);

  /// Found is as runEngine gave it, and ForFile is from optionsFor. In the text
  /// format, new findings are printed at once: by Print if there is one, and
  /// otherwise with source lines from disk, which needs no compiler.
  void add(llvm::StringRef File, Results Found, const Options &ForFile,
           Printer Print = {});
  void addUnannotated(llvm::StringRef File);
  /// The caller has told the user why. Reason repeats that for SARIF.
  void addFailed(llvm::StringRef File, llvm::StringRef Reason);
  /// The compiler has told the user why.
  void addUncompiled(llvm::StringRef File);
  /// Tells the user, and adds the file as failed.
  void fail(llvm::StringRef File, llvm::StringRef Reason);

  /// Prints the rest of the report.
  ExitStatus finish();

private:
  explicit Session(const Options &Given) : Given(Given) {}

  llvm::Error openFiles();
  /// The first file of a run decides it.
  void findRoot(llvm::StringRef File);
  void keepChosenRoutine(Results &Found);
  llvm::Error checkRoutineWasFound() const;
  void printFindings(llvm::ArrayRef<Obligation> New, Printer Print);
  void printReport(llvm::raw_ostream &Out);
  llvm::Error writeReport();
  llvm::Error writeBaseline();
  bool writesToFile() const;

  Options Given;
  Report Run;
  SourceCache Sources;
  SarifContext Context;
  std::optional<Baseline> Accepted;
  /// The routines met so far, if --routine is given.
  std::set<std::string> Routines;
  /// What is to go to the file that -o names.
  std::string Pending;
};

} // namespace invar

#endif
