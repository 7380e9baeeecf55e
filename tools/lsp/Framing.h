// Cuts the editor's stream of bytes into messages.

#ifndef INVAR_TOOLS_LSP_FRAMING_H
#define INVAR_TOOLS_LSP_FRAMING_H

#include "invar/Invariant.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>

namespace invar::lsp {

/// LLVM's own reader blocks until a message is whole, and the server has to
/// listen to its checkers meanwhile.
class INVAR_INVARIANT(Used <= Received.size()) FrameReader {
public:
  FrameReader() = default;
  FrameReader(const FrameReader &) = delete;
  FrameReader &operator=(const FrameReader &) = delete;

  static constexpr std::size_t LongestMessage = 64U << 20;

  void feed(llvm::StringRef Bytes);
  /// The next message, if it has come whole. After an error, reading goes on
  /// at the next 'Content-Length'.
  llvm::Expected<std::optional<std::string>> next();

private:
  llvm::Error skipToLength();

  std::string Received;
  /// How much of Received is dealt with.
  std::size_t Used = 0;
  /// What is being skipped has been reported.
  bool Lost = false;
};

} // namespace invar::lsp

#endif
