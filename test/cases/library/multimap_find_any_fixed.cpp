// multimap::find gives one of the equivalent elements, and lower_bound the first.
// expect: proved
#include <map>
[[post(r: r == 10 || r == 20)]] int any() {
  std::multimap<int, int> m;
  m.emplace(1, 10);
  m.emplace(1, 20);
  return m.find(1)->second;
}
[[post(r: r == 10)]] int first() {
  std::multimap<int, int> m;
  m.emplace(1, 10);
  m.emplace(1, 20);
  return m.lower_bound(1)->second;
}
