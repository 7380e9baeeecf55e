// A set of enumerators is ordered by the enumeration's own operator.
// expect: not-proved Queue::first
#include <set>

enum class Level { Low, High };
inline bool operator<(Level a, Level b) { return int(a) > int(b); }
struct Queue {
  [[post(r: r == Level::Low)]]
  Level first() const {
    std::set<Level> levels{Level::Low, Level::High};
    return *levels.begin();
  }
};
