// Each of these expects of strings what their characters or a move do not give.
// expect: violated agree
// expect: undecided before
// expect: violated early
// expect: violated take
#include <string>

[[pre(a.size() == 2)]] [[post(r: r)]] bool agree(const std::string &a, const std::string &b) {
  return a != b || a[1] == b[0];
}

[[post(r: r)]] bool before() {
  std::string a, b("k");
  a = 'm';
  return a < b;
}

[[pre(s.size() == 1 && s[0] == 'a')]] [[post(r: r)]] bool early(const std::string &s) { return s < "a"; }

[[post(from.empty())]] std::string take(std::string &from) { return std::move(from); }
