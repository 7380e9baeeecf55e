// Bound arguments, invoked functions and named durations have their values.
// expect: proved

#include <algorithm>
#include <chrono>
#include <functional>

inline int sign(int x) { return x < 0 ? -1 : 1; }

class [[invariant(low <= high)]] Window {
public:
  void bound() {
    auto from = std::bind_front([this](int a, int b) { low = a, high = b; }, 5);
    from(6);
  }
  void sort(int a, int b) {
    auto [least, most] = std::minmax(a, b);
    low = least;
    high = most;
  }
  void invoked() {
    low = 0;
    high = std::invoke(&sign, 3);
  }
  void limit() {
    low = std::chrono::milliseconds(timeout).count();
    high = 5000;
  }

private:
  static constexpr std::chrono::seconds timeout{5};
  int low = 0, high = 0;
};
