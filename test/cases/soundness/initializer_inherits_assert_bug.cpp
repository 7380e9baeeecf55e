// A global's initializer has no caller to pass an assert on to.
// expect: violated dummy
#include <assert.h>
class [[invariant(x > 0)]] C {
  int x = 1;

public:
  int set(int n) {
    assert(n > 0);
    return x = n;
  }
  bool ok() { return x > 0; }
};
C c;
int cfg = -1;
int dummy = c.set(cfg);
