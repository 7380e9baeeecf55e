// Writes in another view leave the storage and the string that matter alone.
// expect: proved
#include <new>
#include <string>
#include <type_traits>
#include <unistd.h>
[[post(r: r == 1)]] int stored(int file) {
  std::aligned_storage_t<4, 4> slot, other;
  new (&slot) int(1);
  (void)read(file, &other, 4);
  return *reinterpret_cast<int *>(&slot);
}
[[post(r: r)]] bool text() {
  std::string one = "abcd", other = "abcd";
  char *characters = other.data();
  const std::string copy = one;
  *reinterpret_cast<int *>(characters) = 0;
  return one == copy;
}
