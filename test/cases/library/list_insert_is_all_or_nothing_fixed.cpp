// Inserting a range into a list has no effect if a copy throws.
// expect: proved
#include <list>

struct Item {
  int v;
  Item(int n) : v(n) {}
  Item(const Item &o) : v(o.v) { if (v < 0) throw v; }
};
class [[invariant(items.size() == count)]] Batch {
public:
  Batch() = default;
  Batch(const Batch &) = delete;
  Batch &operator=(const Batch &) = delete;
  void add(const Item (&two)[2]) {
    items.insert(items.end(), two, two + 2);
    count += 2;
  }
private:
  std::list<Item> items;
  std::size_t count = 0;
};
