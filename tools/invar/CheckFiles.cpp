// Compiles and verifies file after file, and feeds a session with the results.

#include "CheckFiles.h"

#include "Compile.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Guard.h"
#include "invar/Driver/Run.h"

#include "llvm/Support/FileSystem.h"

namespace invar {
namespace {

void fail(Session &Run, const std::string &File, const std::string &Reason) {
  reportError(Reason);
  Run.addFailed(File, Reason);
}

void checkUnit(Session &Run, const std::string &File, const Options &Chosen,
               const Program &Unit, FindingPrinter Print) {
  const bool Text = Chosen.Output == Format::Text;
  llvm::Expected<Results> Found =
      runEngine(Unit, File, Chosen, Text ? llvm::outs() : llvm::errs());
  if (Found)
    Run.add(File, std::move(*Found), Chosen, Print);
  else
    fail(Run, File, File + ": " + llvm::toString(Found.takeError()));
}

void checkFile(Session &Run, const std::string &File, const Options &Chosen) {
  std::error_code Unreadable =
      llvm::sys::fs::access(File, llvm::sys::fs::AccessMode::Exist);
  if (llvm::sys::fs::is_directory(File))
    Unreadable = std::make_error_code(std::errc::is_a_directory);
  if (Unreadable)
    return fail(Run, File,
                "cannot read '" + File + "': " + Unreadable.message());

  bool Compiled = false, Annotated = false;
  llvm::Error Crash = runGuarded([&] {
    Compiled =
        compile(File, Chosen, [&](const Program &Unit, FindingPrinter Print) {
          Annotated = true;
          checkUnit(Run, File, Chosen, Unit, Print);
        });
  });
  if (Crash)
    fail(Run, File, File + ": " + llvm::toString(std::move(Crash)));
  else if (!Compiled)
    Run.addFailed(File, "it does not compile, or has a bad clause");
  else if (!Annotated)
    Run.addUnannotated(File);
}

} // namespace

ExitStatus checkFiles(const Options &Given) {
  llvm::Expected<Session> Run = Session::start(Given);
  if (!Run)
    return reportError(llvm::toString(Run.takeError()));
  std::set<std::string> Said;
  for (const std::string &File : Given.Files) {
    llvm::Expected<Options> Chosen = optionsFor(File, Given);
    if (Chosen) {
      checkFile(*Run, File, *Chosen);
      continue;
    }
    // Many files share one configuration.
    const std::string Reason = llvm::toString(Chosen.takeError());
    if (Said.insert(Reason).second)
      reportError(Reason);
    Run->addFailed(File, Reason);
  }
  return Run->finish();
}

} // namespace invar
