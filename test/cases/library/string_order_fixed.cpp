// Strings compare as their characters do, and an empty one stays empty in a move.
// expect: proved
#include <string>

[[pre(a.size() == 2)]] [[post(r: r)]] bool agree(const std::string &a, const std::string &b) {
  return a != b || a[1] == b[1];
}

[[post(r: r)]] bool before() {
  std::string a, b("k");
  a = 'c';
  return a < b;
}

[[pre(s.size() == 1 && s[0] == 'a')]] [[post(r: r)]] bool early(const std::string &s) { return s < "b"; }

[[pre(from.empty())]] [[post(from.empty())]] std::string take(std::string &from) { return std::move(from); }
