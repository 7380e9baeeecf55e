// A global's initializer meets the assert of what it calls.
// expect: proved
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
int dummy = c.set(1);
