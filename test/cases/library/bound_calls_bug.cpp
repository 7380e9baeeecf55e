// Each routine puts the greater value in the lower bound.
// expect: violated Window::bound
// expect: violated Window::sort
// expect: violated Window::invoked
// expect: violated Window::limit

#include <algorithm>
#include <chrono>
#include <functional>

inline int sign(int x) { return x < 0 ? -1 : 1; }

class [[invariant(low <= high)]] Window {
public:
  void bound() {
    auto from = std::bind_front([this](int a, int b) { low = a, high = b; }, 5);
    from(4);
  }
  void sort(int a, int b) {
    auto [least, most] = std::minmax(a, b);
    low = most;
    high = least;
  }
  void invoked() {
    low = 0;
    high = std::invoke(&sign, -3);
  }
  void limit() {
    low = std::chrono::milliseconds(timeout).count();
    high = 4999;
  }

private:
  static constexpr std::chrono::seconds timeout{5};
  int low = 0, high = 0;
};
