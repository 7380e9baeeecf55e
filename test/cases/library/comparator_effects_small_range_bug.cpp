// The side effects of a comparator that std::max_element calls on a short range happen once for each comparison.
// expect: not-proved Stats::count
#include <algorithm>
#include <vector>

struct Stats {
  [[post(r: r != 1)]]
  int count() const {
    std::vector<int> v{1, 2};
    int n = 0;
    (void)std::max_element(v.begin(), v.end(), [&](int a, int b) { ++n; return a < b; });
    return n;
  }
};
