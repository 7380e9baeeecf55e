// Lines of text between a process and its child.

#ifndef INVAR_TOOLS_LSP_CHANNEL_H
#define INVAR_TOOLS_LSP_CHANNEL_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <chrono>
#include <memory>
#include <optional>

namespace invar::lsp {

/// One end of the link between a parent and a child, each a copy of the other.
class Channel {
public:
  /// Returns in both processes. The child keeps no other link, and on Linux
  /// does not outlive the calling thread.
  static llvm::Expected<std::unique_ptr<Channel>> fork();

  Channel(int Socket, int Child) : Socket(Socket), Child(Child) {}
  Channel(const Channel &) = delete;
  Channel &operator=(const Channel &) = delete;
  /// In the parent, ends the child.
  ~Channel();

  bool inChild() const { return Child == 0; }
  int descriptor() const { return Socket; }

  /// That the other end has gone shows at the next receive().
  void send(llvm::StringRef Line) const;
  /// Waits for some bytes. False if the other end has gone.
  bool receive();
  bool hasLine() const { return Received.find('\n') != std::string::npos; }
  /// Of those received.
  std::optional<std::string> takeLine();
  /// Ends the child, and says how it ended.
  std::string reap();

private:
  int Socket, Child;
  std::string Received;
};

/// Waits until some of the descriptors can be read, and returns those.
std::vector<int>
awaitInput(llvm::ArrayRef<int> Descriptors,
           std::optional<std::chrono::milliseconds> Patience = std::nullopt);

} // namespace invar::lsp

#endif
