// A line on the terminal that counts finished files.

#ifndef INVAR_PROJECT_PROGRESS_H
#define INVAR_PROJECT_PROGRESS_H

#include "invar/Invariant.h"

#include "llvm/ADT/StringRef.h"

namespace invar {

/// Prints nothing unless standard error is a terminal.
class INVAR_INVARIANT(Done <= Total) Progress {
public:
  /// Verb is such as "parsed".
  Progress(llvm::StringRef Verb, std::size_t Total);
  Progress(const Progress &) = delete;
  Progress &operator=(const Progress &) = delete;
  ~Progress() { hide(); }

  /// Clears the line, to make way for other output.
  void hide();
  /// Counts one more file, and shows the line.
  void advance();

private:
  void show();

  llvm::StringRef Verb;
  std::size_t Done = 0, Total;
  bool Shown = false;
};

} // namespace invar

#endif
