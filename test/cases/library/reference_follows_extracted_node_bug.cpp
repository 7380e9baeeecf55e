// A reference to a map's value stays valid when its node moves to another map.
// expect: not-proved Table::move
#include <map>

struct Table {
  [[post(r: r == 0)]]
  int move() const {
    std::map<int, int> from{{1, 1}}, to;
    int &value = from[1];
    to.insert(from.extract(1));
    to[1] = 0;
    value = 9;
    return to[1];
  }
};
