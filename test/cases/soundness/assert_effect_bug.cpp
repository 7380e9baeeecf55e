// The invariant holds only if an assert is compiled in.
// expect: violated Pair::step
#include <assert.h>
class [[invariant(a == b)]] Pair {
public:
  void step() { steps = 1; ++a; assert(++b > 0); }
private:
  int a = 0, b = 0, steps = 0;
};
