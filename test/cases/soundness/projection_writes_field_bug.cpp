// A library function writes a field of annotated objects through a pointer to a member.
// expect: not-proved raise
#include <algorithm>
#include <vector>

struct [[invariant(lo <= hi)]] Range {
  int lo = 0, hi = 0;
};

void raise(std::vector<Range> &all) {
  std::ranges::for_each(all, [](int &k) { ++k; }, &Range::lo);
}
