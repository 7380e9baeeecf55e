// Stops a search that fails to count its resources.

#include "Watchdog.h"

#include "llvm/ADT/ScopeExit.h"

#include <pthread.h>

namespace invar::solver {

constexpr int LooksPerPatience = 30;

Watchdog::Watchdog(std::chrono::milliseconds Patience)
    : Patience(Patience), Patrol([this] { patrol(); }) {}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock Held(Lock);
    Dismissed = true;
  }
  Dismissal.notify_one();
  Patrol.join();
}

bool Watchdog::supervise(const std::function<void()> &Work,
                         std::function<void()> Stop) {
  {
    const std::scoped_lock Held(Lock);
    if (pthread_getcpuclockid(pthread_self(), &WorkClock) != 0)
      WorkClock = CLOCK_MONOTONIC;
    StopWork = std::move(Stop);
    Stopped = false;
    ++WorkNumber;
  }
  {
    const llvm::scope_exit Finish([&] {
      const std::scoped_lock Held(Lock);
      StopWork = nullptr;
    });
    Work();
  }
  return !Stopped;
}

void Watchdog::patrol() {
  std::uint64_t Watched = 0;
  std::chrono::nanoseconds FirstSeen{};
  std::unique_lock Held(Lock);
  while (!Dismissal.wait_for(Held, Patience / LooksPerPatience,
                             [&] { return Dismissed; })) {
    if (!StopWork)
      continue;
    timespec Used = {};
    // The thread has crashed, and nobody is left to dismiss us.
    if (clock_gettime(WorkClock, &Used) != 0)
      return;
    const auto Now = std::chrono::seconds(Used.tv_sec) +
                     std::chrono::nanoseconds(Used.tv_nsec);
    if (Watched != WorkNumber) {
      Watched = WorkNumber;
      FirstSeen = Now;
    } else if (Now - FirstSeen >= Patience) {
      Stopped = true;
      StopWork();
    }
  }
}

} // namespace invar::solver
