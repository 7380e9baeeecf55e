// Lines of text between a process and its child.

#include "lsp/Channel.h"

#include "llvm/Support/Errno.h"

#include <array>
#include <csignal>
#include <cstring>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace invar::lsp {

/// Leaves a new process with Socket, which it returns under a new number, and
/// with standard error.
static int isolate(int Socket) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  dup2(Socket, STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return STDIN_FILENO;
}

llvm::Expected<std::unique_ptr<Channel>> Channel::fork() {
  std::array<int, 2> Ends = {};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, Ends.data()) != 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  const pid_t Child = ::fork();
  const std::error_code Failure = llvm::errnoAsErrorCode();
  if (Child == 0) {
    const int Socket = isolate(Ends[1]);
    closefrom(STDERR_FILENO + 1);
    return std::make_unique<Channel>(Socket, 0);
  }
  close(Ends[1]);
  if (Child > 0)
    return std::make_unique<Channel>(Ends[0], Child);
  close(Ends[0]);
  return llvm::errorCodeToError(Failure);
}

Channel::~Channel() {
  reap();
  close(Socket);
}

void Channel::send(llvm::StringRef Line) const {
  const std::string Whole = (Line + "\n").str();
  for (llvm::StringRef Rest = Whole; !Rest.empty();) {
    const ssize_t Sent = llvm::sys::RetryAfterSignal(
        -1, ::send, Socket, Rest.data(), Rest.size(), MSG_NOSIGNAL);
    if (Sent < 0)
      return;
    Rest = Rest.drop_front(Sent);
  }
}

bool Channel::receive() {
  std::array<char, 1U << 16> Bytes;
  const ssize_t Count = llvm::sys::RetryAfterSignal(-1, ::read, Socket,
                                                    Bytes.data(), Bytes.size());
  if (Count > 0)
    Received.append(Bytes.data(), Count);
  return Count > 0;
}

std::optional<std::string> Channel::takeLine() {
  const std::size_t End = Received.find('\n');
  if (End == std::string::npos)
    return std::nullopt;
  std::string Line = Received.substr(0, End);
  Received.erase(0, End + 1);
  return Line;
}

std::string Channel::reap() {
  if (Child <= 0)
    return "";
  kill(Child, SIGKILL);
  int Status = 0;
  llvm::sys::RetryAfterSignal(-1, ::waitpid, Child, &Status, 0);
  Child = -1;
  return WIFSIGNALED(Status)
             ? strsignal(WTERMSIG(Status))
             : "exit status " + std::to_string(WEXITSTATUS(Status));
}

std::vector<int> awaitInput(llvm::ArrayRef<int> Descriptors,
                            std::optional<std::chrono::milliseconds> Patience) {
  std::vector<pollfd> Polled;
  for (const int Descriptor : Descriptors)
    Polled.push_back({Descriptor, POLLIN, 0});
  llvm::sys::RetryAfterSignal(-1, ::poll, Polled.data(), Polled.size(),
                              Patience ? static_cast<int>(Patience->count())
                                       : -1);
  std::vector<int> Ready;
  for (const pollfd &Each : Polled)
    if (Each.revents != 0)
      Ready.push_back(Each.fd);
  return Ready;
}

} // namespace invar::lsp
