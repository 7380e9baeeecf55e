// The library destroys what a function returns to it, and its spare object if a swap throws.
// expect: proved
#include <algorithm>

int ended = 0;
struct Item {
  Item() = default;
  Item(const Item &) = default;
  Item &operator=(const Item &other) {
    if (other.fragile)
      throw 1;
    return *this;
  }
  ~Item() { ended = 1; }
  bool fragile = false;
};

[[post(r: r == 1)]] int mapped() {
  Item items[1];
  ended = 0;
  std::transform(items, items + 1, items, [](const Item &) { return Item(); });
  return ended;
}

[[post(r: r == 1)]] int swapped() {
  Item left, right;
  right.fragile = true;
  ended = 0;
  try {
    std::swap(left, right);
  } catch (int) {
  }
  return ended;
}
