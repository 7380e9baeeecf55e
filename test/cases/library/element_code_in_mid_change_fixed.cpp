// An erased element's destructor sees the old size or the new one, and try_emplace leaves a value alone if the map has the key.
// expect: proved
#include <map>
#include <vector>

int seen, copies;
struct Member {
  const std::vector<Member> *home;
  ~Member() { seen = int(home->size()); }
};
struct Roster {
  [[pre(all.size() == 1 && all[0].home == &all)]] [[post(seen == 0 || seen == 1)]] void dropLast() { all.erase(all.begin()); }
  std::vector<Member> all;
};

struct Value {
  Value() = default;
  Value(const Value &) { copies = 1; }
};
[[post(r: r == 0)]] int copiesOfDuplicate() {
  std::map<int, Value> values;
  Value value;
  values[1];
  copies = 0;
  values.try_emplace(1, value);
  return copies;
}
