// std::reverse calls the elements' own swap, which here forgets a field.
// expect: not-proved Pair::flip
#include <algorithm>

struct Item {
  int key, weight;
  friend void swap(Item &a, Item &b) { std::swap(a.key, b.key); }
};
struct Pair {
  [[post(items[0].weight == old(items[1].weight))]]
  void flip() { std::reverse(items, items + 2); }
  Item items[2];
};
