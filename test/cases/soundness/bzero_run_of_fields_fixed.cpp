// bzero clears one field.
// expect: proved
#include <stdlib.h>
#include <string.h>
class [[invariant(cap > 0)]] Stats {
  int hits = 0, cap = 1;
public:
  void reset() { bzero(&hits, sizeof(int)); }
  int capacity() const { return cap; }
};
