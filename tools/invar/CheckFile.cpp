// Compiles and verifies a file, and feeds a session with the results.

#include "CheckFile.h"

#include "Compile.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Guard.h"
#include "invar/Driver/Run.h"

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

void compileAndCheck(Session &Run, const std::string &File,
                     const Options &Chosen) {
  if (llvm::Error Bad = checkReadable(File))
    return fail(Run, File, llvm::toString(std::move(Bad)));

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

ExitStatus checkFile(const Options &Given) {
  llvm::Expected<Session> Run = Session::start(Given);
  if (!Run)
    return reportError(llvm::toString(Run.takeError()));
  const std::string &File = Given.Files.front();
  if (llvm::Expected<Options> Chosen = optionsFor(File, Given))
    compileAndCheck(*Run, File, *Chosen);
  else
    fail(*Run, File, llvm::toString(Chosen.takeError()));
  return Run->finish();
}

} // namespace invar
