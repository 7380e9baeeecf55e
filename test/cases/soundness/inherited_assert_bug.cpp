// A client passes a constant that fails the assert which a wrapper inherits.
// expect: violated client
#include <assert.h>
class [[invariant(level >= 0)]] Tank {
public:
  void set(int to) { check(to); level = to; }
private:
  void check(int to) const { assert(to >= 0); }
  int level = 0;
};
void client(Tank &tank, bool low) { tank.set(low ? -1 : 5); }
