// With -fwrapv a test after the addition catches the overflow.
// expect: proved
// flags: -- -fwrapv
#include <cstdlib>

class [[invariant(sum >= 0)]] Total {
public:
  [[pre(n >= 0)]] void add(int n) {
    sum += n;
    if (sum < 0)
      sum = 0;
  }
  void bump() {
    if (sum + 1 > sum)
      ++sum;
  }
  void magnitude(short n) { sum = std::abs(n); }

private:
  int sum = 0;
};
