// The life of a checker. It parses as far as the end of the headers, and stays
// there. For each job a copy of it reads the rest of the file and verifies it.
// Unlike a precompiled header, that keeps the annotations in the headers, and
// is the very compilation that 'invar check' would run.

#include "lsp/Checker.h"
#include "lsp/Verification.h"

#include "invar/Support/CrashGuard.h"

#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/CrashRecoveryContext.h"

#include <unistd.h>
#include <utility>

namespace invar::lsp {
namespace {

class CheckerProcess {
public:
  CheckerProcess(Job First, std::unique_ptr<Channel> Server)
      : Files(llvm::makeIntrusiveRefCnt<EditorFiles>(std::move(First))),
        Parent(std::move(Server)) {}

  [[noreturn]] void run(const Options &Given);

private:
  void pause(std::size_t Consumed);
  std::string supervise(Channel &Copy);
  Job nextJob();
  void listen();

  llvm::IntrusiveRefCntPtr<EditorFiles> Files;
  /// To the server, or in a copy to the checker.
  std::unique_ptr<Channel> Parent;
};

void CheckerProcess::listen() {
  if (!Parent->receive())
    _exit(0);
}

Job CheckerProcess::nextJob() {
  // An empty line here is too late to stop its job.
  for (;;) {
    while (!Parent->hasLine())
      listen();
    if (std::optional<Job> Next = decodeJob(Parent->takeLine().value_or("")))
      return std::move(*Next);
  }
}

/// The line to answer with.
std::string CheckerProcess::supervise(Channel &Copy) {
  while (!Parent->takeLine()) {
    if (std::optional<std::string> Line = Copy.takeLine())
      return std::move(*Line);
    if (awaitInput({Parent->descriptor(), Copy.descriptor()}) !=
        std::vector{Copy.descriptor()})
      listen();
    else if (!Copy.receive())
      return encode(crashed(Files->job().Main, Copy.reap()));
  }
  return "";
}

/// Returns only in a copy, or if there can be none.
void CheckerProcess::pause(std::size_t Consumed) {
  do {
    std::optional<std::unique_ptr<Channel>> Copy =
        llvm::expectedToOptional(Channel::fork());
    if (!Copy)
      return;
    if ((*Copy)->inChild()) {
      // The new link has taken the old one's descriptor.
      llvm::BuryPointer(std::exchange(Parent, std::move(*Copy)));
      // The thread that would report a crash has not been copied.
      llvm::CrashRecoveryContext::Disable();
      return;
    }
    Parent->send(supervise(**Copy));
  } while (Files->advance(nextJob(), Consumed));
  _exit(0);
}

void CheckerProcess::run(const Options &Given) {
  llvm::Error Crash = runGuarded([&] {
    Parent->send(encode(verifyJob(
        Files, Given, [&](std::size_t Consumed) { pause(Consumed); })));
    _exit(0);
  });
  Parent->send(
      encode(crashed(Files->job().Main, llvm::toString(std::move(Crash)))));
  _exit(1);
}

} // namespace

void serveJobs(Job First, const Options &Given,
               std::unique_ptr<Channel> Server) {
  CheckerProcess(std::move(First), std::move(Server)).run(Given);
}

} // namespace invar::lsp
