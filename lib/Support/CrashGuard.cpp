// A large stack and recovery from crashes, stack overflow among them.

#include "invar/Support/CrashGuard.h"

#include "invar/Support/HugePages.h"

#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/ErrorHandling.h"

#include <csignal>
#include <cstring>
#include <future>
#include <mutex>
#include <pthread.h>
#include <unistd.h>
#include <vector>

namespace invar {
namespace {

/// Only address space, until it is used.
constexpr unsigned StackBytes = 256U << 20, LeastStackBytes = 16U << 20;
constexpr std::size_t SignalStackBytes = 64U << 10;
/// A recovery context reports a signal as a shell would.
constexpr int SignalStatusBase = 128;
const char *const OutOfMemory =
    "ran out of memory (--memory-limit and --routine-size bound its use)";

/// Gives this thread's handler of SIGSEGV a stack of its own, without which it
/// could not run after an overflow.
class SignalStack {
public:
  SignalStack() : Memory(SignalStackBytes) {
    stack_t Stack = {};
    Stack.ss_sp = Memory.data();
    Stack.ss_size = Memory.size();
    sigaltstack(&Stack, &Previous);
    struct sigaction Action = {};
    sigaction(SIGSEGV, nullptr, &Action);
    Action.sa_flags |= SA_ONSTACK;
    sigaction(SIGSEGV, &Action, nullptr);
  }
  SignalStack(const SignalStack &) = delete;
  SignalStack &operator=(const SignalStack &) = delete;
  ~SignalStack() { sigaltstack(&Previous, nullptr); }

private:
  std::vector<char> Memory;
  stack_t Previous = {};
};

/// Starts Work on a new thread, with less stack if address space is short.
std::optional<pthread_t> startOnLargeStack(llvm::function_ref<void()> &Work) {
  auto Start = [](void *Argument) -> void * {
    (*static_cast<llvm::function_ref<void()> *>(Argument))();
    return nullptr;
  };
  for (unsigned Bytes = StackBytes; Bytes >= LeastStackBytes; Bytes /= 4) {
    pthread_attr_t Attributes;
    pthread_attr_init(&Attributes);
    pthread_attr_setstacksize(&Attributes, Bytes);
    pthread_t Worker;
    const int Failure = pthread_create(&Worker, &Attributes, Start, &Work);
    pthread_attr_destroy(&Attributes);
    if (Failure == 0)
      return Worker;
  }
  return std::nullopt;
}

std::string describeCrash(int Status) {
  return "crashed (" +
         (Status > SignalStatusBase ? strsignal(Status - SignalStatusBase)
                                    : "exit status " + std::to_string(Status)) +
         ")";
}

/// Says what went wrong, if Work throws.
std::string runCatching(llvm::function_ref<void()> Work) {
  // LLVM's own answer to a failed allocation is to abort, and then none of the
  // memory comes back.
  static std::once_flag Installed;
  std::call_once(Installed, [] {
    llvm::install_bad_alloc_error_handler(
        [](void *, const char *, bool) { throw std::bad_alloc(); });
  });
  try {
    Work();
    return "";
  } catch (const std::bad_alloc &) {
    return OutOfMemory;
  } catch (const std::exception &Error) {
    return std::string("failed (") + Error.what() + ")";
  } catch (...) {
    return "failed (an unknown exception)";
  }
}

} // namespace

llvm::Error runGuarded(llvm::function_ref<void()> Work) {
  llvm::CrashRecoveryContext::Enable();
  std::string Failure;
  std::promise<std::optional<int>> Crash;
  std::future<std::optional<int>> Ended = Crash.get_future();
  auto Guarded = [&] {
    preferHugePages();
    auto Report = std::move(Crash);
    const SignalStack Spare;
    llvm::CrashRecoveryContext Recovery;
    if (Recovery.RunSafely([&] { Failure = runCatching(Work); }))
      return Report.set_value(std::nullopt);
    // The crash may have been inside malloc, whose lock for this thread is then
    // held for ever. So the thread must neither allocate nor end.
    Report.set_value(Recovery.RetCode);
    for (;;)
      pause();
  };
  llvm::function_ref<void()> Start = Guarded;
  const std::optional<pthread_t> Worker = startOnLargeStack(Start);
  if (!Worker)
    Failure = OutOfMemory;
  else if (const std::optional<int> Status = Ended.get())
    Failure = describeCrash(*Status);
  else
    pthread_join(*Worker, nullptr);
  if (Failure.empty())
    return llvm::Error::success();
  return llvm::createStringError(Failure +
                                 ", so nothing in this file is verified");
}

} // namespace invar
