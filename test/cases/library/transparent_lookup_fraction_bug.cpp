// A transparent comparison does not truncate the key that is looked for.
// expect: not-proved Levels::has
#include <set>

struct Levels {
  [[pre(levels.contains(2))]] [[post(r: r)]]
  bool has() const { return levels.contains(2.5); }
  std::set<int, std::less<>> levels;
};
