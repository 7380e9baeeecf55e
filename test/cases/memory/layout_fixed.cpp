// Offsets within an object are those of the target.
// expect: proved
#include <cstddef>
#include <cstdlib>
struct Link { Link *next; };
struct Item { int key; Link link; };
[[post(r: r == offsetof(Item, link))]] long distance(Item &item) {
  return reinterpret_cast<char *>(&item.link) - reinterpret_cast<char *>(&item);
}
[[post(r: r == 2)]] int around() {
  Item item{1, {}};
  auto *whole = reinterpret_cast<Item *>(reinterpret_cast<char *>(&item.link) - offsetof(Item, link));
  whole->key = 2;
  return item.key;
}
struct Point { float x, y, z; };
[[post(r: r == 1)]] float flat() {
  Point point{0, 0, 0};
  reinterpret_cast<float *>(&point)[2] = 1;
  return point.z;
}
[[post(r: r == 7)]] int payload() {
  auto *item = static_cast<Item *>(std::calloc(1, sizeof(Item) + 4));
  if (!item) std::abort();
  item->key = 7;
  *reinterpret_cast<int *>(item + 1) = 0;
  return item->key;
}
