// A timeout in seconds is checked against a limit in milliseconds.
// expect: violated Timer::set

#include <chrono>

class [[invariant(timeout <= std::chrono::minutes(1))]] Timer {
public:
  void set(std::chrono::seconds wanted) {
    if (wanted.count() <= 60000) timeout = wanted;
  }

private:
  std::chrono::milliseconds timeout{0};
};
