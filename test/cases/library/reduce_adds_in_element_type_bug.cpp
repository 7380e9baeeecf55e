// std::reduce may add two elements in their own type, which wraps, before it adds them to the wider total.
// expect: not-proved Sizes::total
#include <numeric>

struct Sizes {
  [[post(r: r >= sizes[0])]]
  unsigned long total() const { return std::reduce(sizes, sizes + 4, 0UL); }
  unsigned sizes[4];
};
