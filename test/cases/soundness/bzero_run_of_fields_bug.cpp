// bzero runs on into the next field.
// expect: violated Stats::reset
#include <stdlib.h>
#include <string.h>
class [[invariant(cap > 0)]] Stats {
  int hits = 0, cap = 1;
public:
  void reset() { bzero(&hits, 2 * sizeof(int)); }
  int capacity() const { return cap; }
};
