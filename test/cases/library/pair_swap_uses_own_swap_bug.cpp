// Swapping pairs or optionals calls the parts' own swap, which here forgets a field.
// expect: not-proved Slots::flip
#include <utility>

struct Item {
  int key, weight;
  friend void swap(Item &a, Item &b) { std::swap(a.key, b.key); }
};
struct Slots {
  [[post(a.first.weight == old(b.first.weight))]]
  void flip() { a.swap(b); }
  std::pair<Item, int> a, b;
};
