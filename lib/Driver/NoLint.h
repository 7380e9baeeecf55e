// The NOLINT comments of one file, read as clang-tidy reads them.

#ifndef INVAR_LIB_DRIVER_NOLINT_H
#define INVAR_LIB_DRIVER_NOLINT_H

#include "invar/Report/SourceCache.h"

namespace invar {

class NoLintComments {
public:
  NoLintComments(llvm::StringRef File, SourceCache &Sources);

  bool silences(llvm::StringRef Check, unsigned Line) const;
  /// The line of a block that would silence it, had it an end.
  std::optional<unsigned> openBlock(llvm::StringRef Check, unsigned Line) const;

private:
  struct Span {
    unsigned First, Last;
    /// What stands in its brackets, without spaces; none without brackets.
    std::optional<std::string> Globs;

    bool covers(llvm::StringRef Check, unsigned Line) const;
  };

  void readLine(llvm::StringRef Text, unsigned Line);

  std::vector<Span> Spans, Open;
};

} // namespace invar

#endif
