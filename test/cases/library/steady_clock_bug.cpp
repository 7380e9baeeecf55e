// The system's clock may be set back, and two readings of any clock may be equal.
// expect: violated Stopwatch::measure
// expect: violated Stopwatch::tick
#include <chrono>

class [[invariant(total.count() >= 0 && step.count() > 0)]] Stopwatch {
public:
  void measure() {
    const auto start = std::chrono::system_clock::now();
    total += std::chrono::system_clock::now() - start;
  }
  void tick() {
    const auto start = std::chrono::steady_clock::now();
    step = std::chrono::steady_clock::now() - start;
  }

private:
  std::chrono::nanoseconds total{0}, step{1};
};
