// Enumerations without operators, transparent lookups that lose nothing, and pure comparators stay exact.
// expect: proved
#include <algorithm>
#include <set>
#include <string>

enum class Level { Low, High };
struct Lookups {
  [[post(r: r == Level::High)]]
  Level raise() const { return std::max(Level::Low, Level::High); }
  [[post(r: r == Level::Low)]]
  Level first() const {
    std::set<Level> levels{Level::High, Level::Low};
    return *levels.begin();
  }
  [[post(r: r)]]
  bool wider() const {
    std::set<unsigned long, std::less<>> ids{7};
    return ids.contains(7);
  }
  [[post(r: r)]]
  bool text() const {
    std::set<std::string, std::less<>> names{"a"};
    return names.contains("a");
  }
  [[post(r: r == 2)]]
  long bisect() const {
    int v[4] = {1, 2, 3, 4};
    return std::lower_bound(v, v + 4, 3, [](int a, int b) { return a < b; }) - v;
  }
};
