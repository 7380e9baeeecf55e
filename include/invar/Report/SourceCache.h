// The text of source files, for what comes after the compiler.

#ifndef INVAR_REPORT_SOURCECACHE_H
#define INVAR_REPORT_SOURCECACHE_H

#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>
#include <vector>

namespace invar {

/// Reads each file once, however its name is spelled. Lines and columns count
/// from 1, as Clang's do. Not for use by several threads at once.
class SourceCache {
public:
  /// Text stands in for what is on disk, as for an unsaved buffer.
  void setText(llvm::StringRef File, llvm::StringRef Text);

  /// Empty if the file cannot be read.
  llvm::StringRef text(llvm::StringRef File);
  unsigned lineCount(llvm::StringRef File);
  /// Without its line break; empty if there is no such line. The first keeps
  /// its byte-order mark, since Clang's columns count that.
  llvm::StringRef line(llvm::StringRef File, unsigned Line);
  /// The column in UTF-16 units, as an editor counts it: a byte-order mark is
  /// nothing, and a byte that is not UTF-8 is one character.
  unsigned column(llvm::StringRef File, unsigned Line, unsigned ByteColumn);
  /// As realPath.
  const std::string &realName(llvm::StringRef File);

private:
  struct Contents {
    explicit Contents(llvm::StringRef Bytes);

    std::string Text;
    std::vector<std::size_t> LineStarts;
  };

  const Contents &contents(llvm::StringRef File);

  llvm::StringMap<Contents> Files;
  llvm::StringMap<std::string> RealNames;
};

inline constexpr llvm::StringLiteral ByteOrderMark = "\xEF\xBB\xBF";

/// Text as valid UTF-8, with each byte that is not taken for Latin-1.
std::string asUtf8(llvm::StringRef Text);

} // namespace invar

#endif
