// std::remove_if may copy its predicate, so one that counts its calls starts again.
// expect: not-proved Filter::dropSecond
#include <algorithm>

struct Second {
  int calls = 0;
  bool operator()(int) { return ++calls == 2; }
};
struct Filter {
  [[post(r: r == 3)]]
  long dropSecond() { return std::remove_if(items, items + 4, Second()) - items; }
  int items[4];
};
