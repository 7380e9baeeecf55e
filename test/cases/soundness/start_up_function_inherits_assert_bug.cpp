// Nobody calls a start-up function, so it cannot pass an assert on.
// expect: violated init
#include <assert.h>
class [[invariant(x > 0)]] C {
  int x = 1;

public:
  void set(int n) {
    assert(n > 0);
    x = n;
  }
  bool ok() { return x > 0; }
};
C c;
int cfg = -1;
[[gnu::constructor]] void init() { c.set(cfg); }
