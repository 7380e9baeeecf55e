// A unique_lock does not throw if it is locked and unlocked in turn, also across a move.
// expect: proved
#include <mutex>
class [[invariant(!open)]] Gate {
public:
  void pass() {
    std::unique_lock<std::mutex> held(guard, std::defer_lock), second(other, std::defer_lock);
    open = true;
    std::lock(held, second);
    std::unique_lock<std::mutex> taken = std::move(held);
    taken.unlock();
    if (taken.try_lock()) taken.unlock();
    open = held.owns_lock();
  }
  void spin(int rounds) {
    std::unique_lock<std::mutex> held(guard);
    for (int i = 0; i < rounds; ++i) {
      held.unlock();
      held.lock();
    }
  }
private:
  std::mutex guard, other;
  bool open = false;
};
