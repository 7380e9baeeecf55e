// The invariant holds with and without the effects of the asserts.
// expect: proved
#include <assert.h>
class [[invariant(a == b)]] Pair {
public:
  void step() { steps = 1; assert(++a > 0); assert(++b > 0); }
private:
  int a = 0, b = 0, steps = 0;
};
