// std::lower_bound bisects, so its comparator does not see every element before the result.
// expect: not-proved Stats::probes
#include <algorithm>

struct Stats {
  [[post(r: r >= 7)]]
  int probes() const {
    int v[8] = {1, 2, 3, 4, 5, 6, 7, 8}, n = 0;
    (void)std::lower_bound(v, v + 8, 8, [&](int a, int b) { ++n; return a < b; });
    return n;
  }
};
