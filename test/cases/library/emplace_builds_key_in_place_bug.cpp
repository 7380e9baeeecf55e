// emplace builds the key in its node, so no second one is alive.
// expect: not-proved inSet
// expect: not-proved inMap
#include <map>
#include <set>
struct Guest {
  Guest(int *live) : live(live) { ++*live; }
  Guest(const Guest &other) : live(other.live) { ++*live; }
  ~Guest() { --*live; }
  bool operator<(const Guest &) const { return false; }
  int *live;
};
[[post(r: r == 2)]] int inSet() {
  int live = 0;
  std::set<Guest> guests;
  guests.emplace(&live);
  return live;
}
[[post(r: r == 2)]] int inMap() {
  int live = 0;
  std::map<Guest, int> guests;
  guests.emplace(&live, 1);
  return live;
}
