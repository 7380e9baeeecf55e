// Compiles and verifies a file, and feeds a session with the results.

#include "CheckFile.h"

#include "Compile.h"

#include "invar/Driver/Configuration.h"
#include "invar/Driver/Run.h"
#include "invar/Support/CrashGuard.h"

namespace invar {
namespace {

void checkUnit(Session &Run, const std::string &File, const Options &Chosen,
               const Program &Unit, FindingPrinter Print) {
  const bool Text = Chosen.Output == Format::Text;
  llvm::Expected<Results> Found =
      runEngine(Unit, File, Chosen, Text ? llvm::outs() : llvm::errs());
  if (Found)
    Run.add(File, std::move(*Found), Chosen, Print);
  else
    Run.fail(File, File + ": " + llvm::toString(Found.takeError()));
}

void compileAndCheck(Session &Run, const std::string &File,
                     const Options &Chosen) {
  if (llvm::Error Bad = checkReadable(File))
    return Run.fail(File, llvm::toString(std::move(Bad)));

  bool Compiled = false, Annotated = false;
  llvm::Error Crash = runGuarded([&] {
    Compiled =
        compile(File, Chosen, [&](const Program &Unit, FindingPrinter Print) {
          Annotated = true;
          checkUnit(Run, File, Chosen, Unit, Print);
        });
  });
  if (Crash)
    Run.fail(File, File + ": " + llvm::toString(std::move(Crash)));
  else if (!Compiled)
    Run.addUncompiled(File);
  else if (!Annotated)
    Run.addUnannotated(File);
}

} // namespace

ExitStatus checkFile(const Options &Given) {
  llvm::Expected<Session> Run = Session::start(Given);
  if (!Run)
    return reportError(Run.takeError());
  const std::string &File = Given.Files.front();
  if (llvm::Expected<Options> Chosen = optionsFor(File, Given))
    compileAndCheck(*Run, File, *Chosen);
  else
    Run->fail(File, llvm::toString(Chosen.takeError()));
  return Run->finish();
}

} // namespace invar
