// With -fwrapv a signed overflow is defined, and breaks the invariant.
// expect: violated Total::add
// expect: violated Total::bump
// expect: not-proved Total::magnitude
// flags: -- -fwrapv
#include <cstdlib>

class [[invariant(sum >= 0)]] Total {
public:
  [[pre(n >= 0)]] void add(int n) {
    sum += n;
  }
  void bump() {
    ++sum;
  }
  void magnitude(int n) { sum = std::abs(n); }

private:
  int sum = 0;
};
