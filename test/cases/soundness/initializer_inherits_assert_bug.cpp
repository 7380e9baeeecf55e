// A global's initializer has no caller to pass an assert on to.
// expect: violated r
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
struct R {
  R() { c.set(cfg); }
} r;
