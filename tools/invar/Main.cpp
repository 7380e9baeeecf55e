// The invar command: reads the command line and starts a session.

#include "CheckFile.h"
#include "CheckProject.h"
#include "Interpret.h"
#include "Repro.h"
#include "TestModel.h"

#include "lsp/Serve.h"

#include "invar/Driver/Suggestion.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

namespace invar {
namespace {

constexpr llvm::StringLiteral Usage =
    R"(usage: invar check [options] FILE... [-- compiler flags]
       invar check [options] -p BUILD_DIR [FILE...]
       invar explain [options] FILE... [-- compiler flags]
       invar merge [options] SHARD...
       invar repro [options] FILE --routine=NAME [-- compiler flags]
       invar test-model [options] [FILE...] [-- compiler flags]
       invar lsp [options] [-- compiler flags]

commands:
  check    prove the invariants, preconditions and postconditions in the files
  explain  show how: visibility, slices, frames, calls, obligations and facts
  merge    report on a run that was divided with --shard
  repro    print a C++ program that shows a routine's violation
  test-model
           compare models with the real types; it has a --help of its own
  lsp      serve an editor, on standard input and output

)";

constexpr llvm::StringLiteral Statuses = R"(
exit status:
  0  all is proved     2  could not run
  1  a violation       3  no violation, but something is undecided
)";

ExitStatus usageError(const llvm::Twine &Message) {
  reportError(Message);
  llvm::errs() << "Try 'invar --help'.\n";
  return ExitStatus::CouldNotRun;
}

ExitStatus runServer(const Options &Chosen) {
  if (!Chosen.Files.empty())
    return usageError("'invar lsp' takes no files; the editor opens them");
  for (const Setting &Given : Chosen.Settings)
    for (const OptionInfo &Option : allOptions())
      if (Option.Name == Given.Name && Option.Use == Scope::Command &&
          Option.Letter != 'p')
        return usageError("--" + Given.Name + " is not for 'invar lsp'");
  return static_cast<ExitStatus>(serveEditor(Chosen));
}

ExitStatus runCommand(llvm::ArrayRef<std::string> Arguments) {
  if (!Arguments.empty() && Arguments.front() == "test-model")
    return testModels(Arguments.drop_front());
  llvm::Expected<Options> Chosen = parseOptions(Arguments, Front::Command);
  if (!Chosen)
    return usageError(llvm::toString(Chosen.takeError()));
  if (Chosen->Help) {
    llvm::outs() << Usage;
    printOptionHelp(llvm::outs());
    llvm::outs() << Statuses;
    return ExitStatus::Proved;
  }
  if (Chosen->Version) {
    printVersion(llvm::outs());
    return ExitStatus::Proved;
  }

  if (Chosen->Files.empty())
    return usageError("expected a command: 'check', 'explain', 'merge', "
                      "'repro', 'test-model' or 'lsp'");
  const std::string Command = Chosen->Files.front();
  Chosen->Files.erase(Chosen->Files.begin());
  if (Command == "lsp")
    return runServer(*Chosen);
  if (Command == "repro")
    return printRepro(*Chosen);
  if (Command == "interpret")
    return interpretCalls(*Chosen);
  if (Command == "test-model")
    return usageError("'test-model' must come before its options");
  if (Command == "merge")
    return Chosen->Files.empty() ? usageError("no shard to merge")
                                 : mergeShards(*Chosen);
  if (Command != "check" && Command != "explain") {
    const std::string Hint = suggestion(
        Command, {"check", "explain", "merge", "repro", "test-model", "lsp"});
    return usageError("unknown command '" + Command + "'" +
                      (Hint.empty() ? "; expected 'check', 'explain', 'merge', "
                                      "'repro', 'test-model' or 'lsp'"
                                    : Hint));
  }
  if (Chosen->Files.empty() && Chosen->Project.Database.empty())
    return usageError("no file to " + Command);
  Chosen->Verify.Explain = Command == "explain";
  if (Chosen->Output == Format::Dot && !Chosen->Verify.Explain)
    return usageError("--format=dot is for 'invar explain'");
  return isProject(*Chosen) ? checkProject(*Chosen) : checkFile(*Chosen);
}

/// LLVM would exit with 1, which means a violation.
void onFatalError(void *, const char *Reason, bool) {
  llvm::sys::Process::Exit(static_cast<int>(reportError(Reason)));
}

} // namespace
} // namespace invar

int main(int Count, char **Words) {
  llvm::install_fatal_error_handler(invar::onFatalError);
  const std::vector<std::string> Arguments(Words + 1, Words + Count);
  invar::ExitStatus Status = invar::runCommand(Arguments);
  llvm::outs().flush();
  if (const std::error_code Code = llvm::outs().error()) {
    llvm::outs().clear_error();
    Status = invar::reportError("cannot write the report: " + Code.message());
  }
  return static_cast<int>(Status);
}
