// Stops a search that fails to count its resources.

#ifndef INVAR_SOLVER_ENCODE_WATCHDOG_H
#define INVAR_SOLVER_ENCODE_WATCHDOG_H

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <ctime>
#include <functional>
#include <mutex>
#include <thread>

namespace invar::solver {

/// Z3's own timeout wakes a thread and waits for it at every check, and counts
/// wall time. This makes no system call for a check, and counts the processor
/// time of the thread that works, so a busy machine changes no verdict.
class Watchdog {
public:
  explicit Watchdog(std::chrono::milliseconds Patience);
  Watchdog(const Watchdog &) = delete;
  Watchdog &operator=(const Watchdog &) = delete;
  ~Watchdog();

  /// Runs Work. If that takes too long, it calls Stop from another thread and
  /// returns false.
  bool supervise(const std::function<void()> &Work, std::function<void()> Stop);

private:
  void patrol();

  const std::chrono::milliseconds Patience;
  std::mutex Lock;
  std::condition_variable Dismissal;
  bool Dismissed = false, Stopped = false;
  /// Set while there is work.
  std::function<void()> StopWork;
  clockid_t WorkClock = {};
  std::uint64_t WorkNumber = 0;
  std::thread Patrol;
};

} // namespace invar::solver

#endif
