// steady_clock never goes back, also across a loop or a call to unknown code.
// expect: proved
#include <chrono>

class [[invariant(total.count() >= 0)]] Stopwatch {
public:
  void measure(void (*work)()) {
    const auto start = std::chrono::steady_clock::now();
    work();
    total += std::chrono::steady_clock::now() - start;
  }
  void lap(int rounds) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < rounds; ++i)
      total = std::chrono::steady_clock::now() - start;
  }

private:
  std::chrono::steady_clock::duration total{0};
};
