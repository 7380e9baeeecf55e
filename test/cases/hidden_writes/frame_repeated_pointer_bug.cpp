// The second call of the lambda writes x through p, so x is -1.
// expect: not-proved A::t
// flags: --inline-depth=0
#include <algorithm>
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t(int *a, int n) {
    int z, *p = &z;
    std::for_each(a, a + n, [&](int) { *p = -1; p = &x; });
  }
};
