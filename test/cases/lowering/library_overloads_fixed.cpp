// The usual overloads of the library are modelled exactly.
// expect: proved
#include <algorithm>
#include <list>
#include <map>
#include <memory_resource>
#include <numeric>
#include <set>

[[post(r: r == 0)]] auto leftOver(std::list<int> from) {
  std::list<int> to;
  to = std::move(from);
  return from.size();
}

struct Floor {
  int number;
};
struct ByFloor {
  using is_transparent = void;
  bool operator()(int a, int b) const { return a < b; }
  bool operator()(int a, Floor b) const { return a / 10 < b.number; }
  bool operator()(Floor a, int b) const { return a.number < b / 10; }
};
[[post(r: r <= 1)]] auto matches(const std::set<int, ByFloor> &rooms) {
  return rooms.count(10);
}

[[post(r: r == 1)]] int dearer() {
  Floor a{1}, b{2};
  (void)std::ranges::max(a, b, {}, &Floor::number);
  return 1;
}

struct Amount {
  Amount(int *made) { ++*made; }
};
[[pre(items.contains(1))]] [[post(r: r == 0)]] int touched(std::map<int, Amount> &items) {
  int made = 0;
  items.try_emplace(1, &made);
  return made;
}

enum Coin { Pound = 2 };
inline int operator+(int sum, Coin) { return sum + 100; }
[[post(r: r == 200)]] int total() {
  Coin coins[] = {Pound, Pound};
  return std::accumulate(coins, coins + 2, 0);
}
