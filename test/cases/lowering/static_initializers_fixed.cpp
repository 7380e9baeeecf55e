// Initializers of objects with static storage build sound aggregates.
// expect: proved
#include <optional>
#include <vector>

struct [[invariant(lo <= hi)]] Range {
  int lo = 0, hi = 0;
};

const std::vector<Range> table = {{1, 2}, {0, 1}};
const Range &widest = Range{0, 1};

struct Limits {
  static inline std::optional<Range> byName = Range{0, 1};
};

template <int N> struct Defaults {
  static std::vector<Range> all;
};
template <int N> std::vector<Range> Defaults<N>::all = {{N, 1}};
auto count() { return Defaults<0>::all.size(); }

auto lookup() {
  static const std::vector<Range> known = {{0, 1}};
  return known.size();
}

Range shared;
int patched = (shared.lo = shared.hi = 0, shared.hi = 1);
