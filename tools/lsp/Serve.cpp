// Waits for the editor and the checkers, and passes on what they send.

#include "lsp/Serve.h"

#include "lsp/Framing.h"
#include "lsp/Server.h"
#include "lsp/SharedAnswers.h"

#include "invar/Driver/Options.h"

#include "llvm/Support/FileSystem.h"

#include <array>
#include <csignal>
#include <unistd.h>

namespace invar {
namespace {

/// How often a checker that does not stop is looked at.
constexpr std::chrono::seconds Heartbeat(5);

/// False at the end of the input.
bool readFromEditor(lsp::FrameReader &Frames, lsp::Server &Protocol) {
  std::array<char, 1U << 16> Bytes;
  const std::size_t Count =
      llvm::expectedToOptional(
          llvm::sys::fs::readNativeFile(STDIN_FILENO, Bytes))
          .value_or(0);
  Frames.feed({Bytes.data(), Count});
  while (!Protocol.exited()) {
    llvm::Expected<std::optional<std::string>> Message = Frames.next();
    if (!Message)
      Protocol.refuse(llvm::lsp::ErrorCode::ParseError,
                      llvm::toString(Message.takeError()));
    else if (const std::optional<std::string> &Whole = *Message)
      Protocol.handle(*Whole);
    else
      break;
  }
  return Count != 0;
}

} // namespace

int serveEditor(const Options &Given) {
  std::signal(SIGPIPE, SIG_IGN);
  // Whatever else is printed must not end up among the messages.
  llvm::raw_fd_ostream Out(dup(STDOUT_FILENO), /*shouldClose=*/false);
  dup2(STDERR_FILENO, STDOUT_FILENO);

  lsp::SharedAnswers Answers;
  Options Serving = Given;
  Serving.Verify.Solving.Store = &Answers;
  lsp::Server Protocol(Serving, Out);
  lsp::Workspace &Files = Protocol.workspace();
  lsp::FrameReader Frames;
  while (!Protocol.exited() && !Out.has_error()) {
    Files.schedule();
    std::vector<int> Sources = Files.descriptors();
    Sources.insert(Sources.begin(), STDIN_FILENO);
    // One at a time, since each may close the others. The editor is first,
    // so that no answer is published after the edit that outdates it.
    const std::vector<int> Ready = lsp::awaitInput(Sources, Heartbeat);
    if (Ready.empty())
      continue;
    if (Ready.front() != STDIN_FILENO)
      Files.receive(Ready.front());
    else if (!readFromEditor(Frames, Protocol))
      break;
  }
  Out.clear_error();
  return Protocol.exitStatus();
}

} // namespace invar
