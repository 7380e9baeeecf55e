// An assert about the layout contradicts nothing.
// expect: proved
#include <cassert>

class [[invariant(count >= 0)]] Cell {
public:
  void by_member() {
    assert(static_cast<void *>(this) == &count);
    count = 1;
  }
  void by_object(Cell &other) {
    if (static_cast<void *>(this) != static_cast<void *>(&other) && this == &other)
      count = -1;
  }

private:
  int count = 0;
};
