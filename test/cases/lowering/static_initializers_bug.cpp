// Initializers of objects with static storage build broken aggregates.
// expect: not-proved table
// expect: not-proved Limits::byName
// expect: not-proved Defaults::all
// expect: not-proved lookup
// expect: not-proved widest
// expect: not-proved patched
#include <optional>
#include <vector>

struct [[invariant(lo <= hi)]] Range {
  int lo = 0, hi = 0;
};

const std::vector<Range> table = {{1, 2}, {5, 1}};
const Range &widest = Range{5, 1};

struct Limits {
  static inline std::optional<Range> byName = Range{5, 1};
};

template <int N> struct Defaults {
  static std::vector<Range> all;
};
template <int N> std::vector<Range> Defaults<N>::all = {{N, 1}};
auto count() { return Defaults<5>::all.size(); }

auto lookup() {
  static const std::vector<Range> known = {{5, 1}};
  return known.size();
}

Range shared;
int patched = (shared.lo = shared.hi = 0, shared.hi = -1);
