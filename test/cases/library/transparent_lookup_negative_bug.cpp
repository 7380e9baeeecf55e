// A transparent comparison converts a negative int to the unsigned type of the keys.
// expect: not-proved Ids::hasInvalid
#include <set>

struct Ids {
  [[post(r: !r)]]
  bool hasInvalid() const {
    std::set<unsigned, std::less<>> ids{4294967295u};
    return ids.contains(-1);
  }
};
