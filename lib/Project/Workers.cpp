// One fork for each task. A worker writes to files in memory, which are read
// once it has ended, so neither side can block the other.

#include "invar/Project/Workers.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Threading.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>
#include <cstring>
#include <map>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace invar {
namespace {

class MemoryFile {
public:
  MemoryFile() : Descriptor(memfd_create("invar", MFD_CLOEXEC)) {}
  MemoryFile(const MemoryFile &) = delete;
  MemoryFile &operator=(const MemoryFile &) = delete;
  ~MemoryFile() {
    if (Descriptor >= 0)
      close(Descriptor);
  }

  std::string contents() const {
    const auto Read = llvm::MemoryBuffer::getOpenFile(
        Descriptor, "", /*FileSize=*/-1, /*RequiresNullTerminator=*/false);
    return Read ? (*Read)->getBuffer().str() : "";
  }

  const int Descriptor;
};

struct Worker {
  std::size_t Task;
  MemoryFile Value, Output, Errors;
};

std::string failureOf(int Status) {
  if (WIFSIGNALED(Status))
    return std::string("crashed (") + strsignal(WTERMSIG(Status)) + ")";
  if (WEXITSTATUS(Status) != 0)
    return "stopped (exit status " + std::to_string(WEXITSTATUS(Status)) + ")";
  return "";
}

class Pool {
public:
  Pool(llvm::function_ref<std::string(std::size_t)> Work,
       llvm::function_ref<void(std::size_t, WorkerOutcome)> Done)
      : Work(Work), Done(Done) {}

  /// Sets errno if it fails.
  bool start(std::size_t Task);
  void finishOne();
  std::size_t running() const { return Running.size(); }

private:
  [[noreturn]] void becomeWorker(const Worker &Self) const;

  llvm::function_ref<std::string(std::size_t)> Work;
  llvm::function_ref<void(std::size_t, WorkerOutcome)> Done;
  const pid_t Parent = getpid();
  std::map<pid_t, std::unique_ptr<Worker>> Running;
};

void Pool::becomeWorker(const Worker &Self) const {
  // A worker does not outlive a run that is killed.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != Parent)
    _exit(1);
  dup2(Self.Output.Descriptor, STDOUT_FILENO);
  dup2(Self.Errors.Descriptor, STDERR_FILENO);
  llvm::raw_fd_ostream Value(Self.Value.Descriptor, /*shouldClose=*/false);
  Value << Work(Self.Task);
  Value.flush();
  llvm::outs().flush();
  _exit(Value.has_error() ? 1 : 0);
}

bool Pool::start(std::size_t Task) {
  auto New = std::make_unique<Worker>(Task);
  if (New->Value.Descriptor < 0 || New->Output.Descriptor < 0 ||
      New->Errors.Descriptor < 0)
    return false;
  // Or the worker would print it again.
  llvm::outs().flush();
  const pid_t Child = fork();
  if (Child == 0)
    becomeWorker(*New);
  if (Child > 0)
    Running.emplace(Child, std::move(New));
  return Child > 0;
}

void Pool::finishOne() {
  int Status = 0;
  const pid_t Child = llvm::sys::RetryAfterSignal(-1, waitpid, -1, &Status, 0);
  const std::string Failure = Child < 0
                                  ? "was lost (" + llvm::sys::StrError() + ")"
                                  : failureOf(Status);
  const auto Found = Child < 0 ? Running.begin() : Running.find(Child);
  if (Found == Running.end())
    return;
  const std::unique_ptr<Worker> Ended = std::move(Found->second);
  Running.erase(Found);
  Done(Ended->Task,
       {Failure.empty() ? Ended->Value.contents() : "",
        Ended->Output.contents(), Ended->Errors.contents(), Failure});
}

} // namespace

void runInWorkers(llvm::ArrayRef<std::size_t> Tasks, unsigned Jobs,
                  llvm::function_ref<std::string(std::size_t)> Work,
                  llvm::function_ref<void(std::size_t, WorkerOutcome)> Done) {
  // If our own parent ignored this signal, no worker's status would be kept.
  std::signal(SIGCHLD, SIG_DFL);
  if (Jobs == 0)
    Jobs = llvm::hardware_concurrency().compute_thread_count();
  Pool Workers(Work, Done);
  while (!Tasks.empty() || Workers.running() != 0) {
    if (!Tasks.empty() && Workers.running() < Jobs &&
        Workers.start(Tasks.front()))
      Tasks.consume_front();
    else if (Workers.running() != 0)
      Workers.finishOne();
    else
      Done(Tasks.consume_front(),
           {.Failure = "could not start (" + llvm::sys::StrError() + ")"});
  }
}

} // namespace invar
