// A caller fails an assert that the proof of the routine needs.
// expect: violated client
#include <assert.h>
class [[invariant(level >= 0)]] Tank {
public:
  void set(int to) { assert(to >= 0); level = to; }
private:
  int level = 0;
};
void client(Tank &tank) { tank.set(-1); }
