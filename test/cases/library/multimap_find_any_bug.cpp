// multimap::find may give any of the equivalent elements; libc++ 22 gives 20 here.
// expect: not-proved found
#include <map>
[[post(r: r == 10)]] int found() {
  std::multimap<int, int> m;
  m.emplace(1, 10);
  m.emplace(1, 20);
  m.emplace(1, 30);
  return m.find(1)->second;
}
