// Bounds that the library keeps on its results.
// expect: proved
#include <cmath>
#include <cstdio>
#include <map>
#include <string>
#include <vector>
[[post(r: r >= -1 && r <= 255)]] int character() { return std::getchar(); }
[[pre(x >= 0 && x < 1e9)]] [[post(r: r >= 0 && r < 360)]] double angle(double x) { return std::fmod(x, 360.0); }
[[post(r: r)]] bool roomy(const std::vector<int> &v) { return v.capacity() <= v.max_size(); }
[[pre(s.size() == 1 && s[0] == 'a')]] [[post(r: r)]] bool early(const std::string &s) { return s < "b"; }
[[pre(s.size() <= 0)]] [[post(r: r)]] bool leftEmpty(std::string s) {
  std::string taken = std::move(s);
  return s.empty();
}
[[pre(m.size() > 1 && m.begin()->first > 0)]] [[post(r: r > 0)]] long second(std::map<long, int> &m) {
  m.erase(m.begin());
  return m.begin()->first;
}
