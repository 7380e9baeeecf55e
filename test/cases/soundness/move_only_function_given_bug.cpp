// A library function is given a std::move_only_function while the invariant is broken.
// expect: not-proved Meter::pulse
// flags: -- -std=c++23
#include <functional>
# 6 "executor.h" 1 3
void run_now(std::move_only_function<void()> &);
# 8 "case.cpp" 2
class [[invariant(level >= 0)]] Meter {
public:
  void pulse(std::move_only_function<void()> &hook) {
    level = -1;
    run_now(hook);
    level = 0;
  }
  int value() const { return level; }
private:
  int level = 0;
};
