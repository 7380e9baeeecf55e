// A caller fails an assert that no proof needs, which is no concern of the invariant.
// expect: proved
#include <assert.h>
class [[invariant(level >= 0)]] Tank {
public:
  void set(int to) { assert(to >= 0); level = to < 0 ? 0 : to; }
private:
  int level = 0;
};
void client(Tank &tank) { tank.set(-1); }
