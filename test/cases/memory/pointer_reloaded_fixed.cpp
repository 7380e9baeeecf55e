// A pointer is loaded as one to bytes, and another field is written through it.
// expect: proved
#include <cstring>
struct Pair { int first, second; };
[[post(r: r == 1)]] int copied(Pair &pair) {
  pair.second = 1;
  Pair *whole = &pair;
  char *bytes;
  std::memcpy(&bytes, &whole, sizeof bytes);
  bytes[0] = 2;
  return pair.second;
}
[[post(r: r == 1)]] int shared(Pair &pair) {
  pair.second = 1;
  union { Pair *whole; char *bytes; } either;
  either.whole = &pair;
  either.bytes[0] = 2;
  return pair.second;
}
