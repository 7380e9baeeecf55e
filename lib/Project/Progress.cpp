// Draws the progress line over itself.

#include "invar/Project/Progress.h"

#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

#include <cassert>

namespace invar {

Progress::Progress(llvm::StringRef Verb, std::size_t Total)
    : Verb(Verb), Total(Total) {
  show();
}

void Progress::show() {
  using llvm::sys::Process;
  if (Done == Total || !Process::StandardErrIsDisplayed() ||
      Process::GetEnv("TERM") == "dumb")
    return;
  llvm::outs().flush();
  llvm::errs() << "\rinvar: " << Verb << ' ' << Done << " of " << Total
               << " files";
  Shown = true;
}

void Progress::hide() {
  if (std::exchange(Shown, false))
    llvm::errs() << "\r\033[K";
}

void Progress::advance() {
  assert(Done < Total);
  ++Done;
  show();
}

} // namespace invar
