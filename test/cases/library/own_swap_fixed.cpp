// The library swaps parts with their own swap, and std::swap by name does not.
// expect: proved
#include <optional>
#include <utility>

struct Item {
  int key, weight;
  friend void swap(Item &a, Item &b) { std::swap(a.key, b.key); }
};
struct Slots {
  [[post(a.first.key == old(b.first.key) && a.first.weight == old(a.first.weight))]]
  void flip() { a.swap(b); }
  [[post(a.first.weight == old(b.first.weight))]]
  void exchange() { std::swap(a.first, b.first); }
  [[pre(c && d)]] [[post(c->key == old(d->key) && c->weight == old(c->weight))]]
  void flipHeld() { c.swap(d); }
  std::pair<Item, int> a, b;
  std::optional<Item> c, d;
};
