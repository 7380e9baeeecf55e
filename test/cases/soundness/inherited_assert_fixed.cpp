// A client meets the assert which a wrapper inherits.
// expect: proved
#include <assert.h>
class [[invariant(level >= 0)]] Tank {
public:
  void set(int to) { check(to); level = to; }
private:
  void check(int to) const { assert(to >= 0); }
  int level = 0;
};
void client(Tank &tank, bool low) { tank.set(low ? 0 : 5); }
