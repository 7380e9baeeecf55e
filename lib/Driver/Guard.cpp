// A large stack and recovery from crashes, stack overflow among them.

#include "invar/Driver/Guard.h"

#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/thread.h"

#include <csignal>
#include <cstring>
#include <vector>

namespace invar {
namespace {

/// Only address space, until it is used.
constexpr unsigned StackBytes = 256U << 20;
constexpr std::size_t SignalStackBytes = 64U << 10;
/// A recovery context reports a signal as a shell would.
constexpr int SignalStatusBase = 128;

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

} // namespace

llvm::Error runGuarded(llvm::function_ref<void()> Work) {
  llvm::CrashRecoveryContext::Enable();
  bool Finished = false;
  int Status = 0;
  llvm::thread Worker(std::optional(StackBytes), [&] {
    const SignalStack Spare;
    llvm::CrashRecoveryContext Recovery;
    Finished = Recovery.RunSafely(Work);
    Status = Recovery.RetCode;
  });
  Worker.join();
  if (Finished)
    return llvm::Error::success();
  const std::string Cause = Status > SignalStatusBase
                                ? strsignal(Status - SignalStatusBase)
                                : "exit status " + std::to_string(Status);
  return llvm::createStringError("crashed (" + Cause +
                                 "), so nothing in this file is verified");
}

} // namespace invar
