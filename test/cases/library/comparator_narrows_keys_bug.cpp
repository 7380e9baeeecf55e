// A standard comparator of a narrower type makes distinct keys equivalent.
// expect: not-proved Ids::count
#include <set>

struct Ids {
  [[post(r: r == 2)]]
  int count() const {
    std::set<long, std::less<int>> ids;
    ids.insert(1);
    ids.insert(1 + (1L << 32));
    return ids.size();
  }
};
