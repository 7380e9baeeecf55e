// Offsets within an object lead to the wrong field.
// expect: violated distance
// expect: violated around
// expect: violated flat
// expect: violated payload
#include <cstddef>
#include <cstdlib>
struct Link { Link *next; };
struct Item { int key; Link link; };
[[post(r: r == offsetof(Item, link))]] long distance(Item &item) {
  return reinterpret_cast<char *>(&item.key) - reinterpret_cast<char *>(&item);
}
[[post(r: r == 2)]] int around() {
  Item item{1, {}};
  auto *whole = reinterpret_cast<Item *>(reinterpret_cast<char *>(&item.link) - offsetof(Item, link));
  whole->key = 3;
  return item.key;
}
struct Point { float x, y, z; };
[[post(r: r == 1)]] float flat() {
  Point point{0, 0, 0};
  reinterpret_cast<float *>(&point)[1] = 1;
  return point.z;
}
[[post(r: r == 7)]] int payload() {
  auto *item = static_cast<Item *>(std::calloc(1, sizeof(Item) + 4));
  if (!item) std::abort();
  item->key = 7;
  *reinterpret_cast<int *>(item) = 0;
  return item->key;
}
