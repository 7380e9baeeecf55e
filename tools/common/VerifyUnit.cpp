// Runs the engine and selects among its findings.

#include "common/VerifyUnit.h"

#include "invar/Driver/Run.h"
#include "invar/Driver/Selection.h"
#include "invar/Report/Report.h"
#include "invar/Report/SourceCache.h"

namespace invar {

llvm::Expected<Results> verifyUnit(const Program &Unit, llvm::StringRef File,
                                   const Options &Chosen) {
  llvm::Expected<Results> Found = runEngine(Unit, File, Chosen, llvm::errs());
  if (!Found)
    return Found;
  if (!Chosen.Routine.empty())
    keepRoutine(*Found, Chosen.Routine);
  SourceCache Sources;
  select(*Found, Chosen, Sources);
  return Found;
}

} // namespace invar
