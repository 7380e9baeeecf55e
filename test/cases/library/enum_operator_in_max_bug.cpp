// std::max uses an enumeration's own comparison operator.
// expect: not-proved Task::raise
#include <algorithm>

enum class Level { Low, High };
inline bool operator<(Level a, Level b) { return int(a) > int(b); }
struct Task {
  [[post(r: r == Level::High)]]
  Level raise() const { return std::max(Level::Low, Level::High); }
};
