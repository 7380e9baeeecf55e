// An erased element's destructor may see the new size, and a map may copy a value although it has the key.
// expect: violated Roster::dropLast
// expect: violated copiesOfDuplicate
#include <map>
#include <vector>

int seen, copies;
struct Member {
  const std::vector<Member> *home;
  ~Member() { seen = int(home->size()); }
};
struct Roster {
  [[pre(all.size() == 1 && all[0].home == &all)]] [[post(seen == 1)]] void dropLast() { all.erase(all.begin()); }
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
  values.emplace(1, value);
  return copies;
}
