// Raw storage and characters of the library are overwritten in another view.
// expect: not-proved stored
// expect: not-proved text
#include <new>
#include <string>
#include <type_traits>
#include <unistd.h>
[[post(r: r == 1)]] int stored(int file) {
  std::aligned_storage_t<4, 4> slot, other;
  new (&slot) int(1);
  (void)read(file, &slot, 4);
  return *reinterpret_cast<int *>(&slot);
}
[[post(r: r)]] bool text() {
  std::string one = "abcd", other = "abcd";
  char *characters = one.data();
  const std::string copy = one;
  *reinterpret_cast<int *>(characters) = 0;
  return one == copy;
}
