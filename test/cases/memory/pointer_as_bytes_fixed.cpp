// A pointer that is copied as bytes and back leads where it did.
// expect: proved
#include <cstring>
extern char mailbox[sizeof(int *)];
void deliver();
[[post(r: r == 1)]] int lend() {
  int local = 1, other = 1, *pointer = &other;
  std::memcpy(mailbox, &pointer, sizeof pointer);
  deliver();
  return local;
}
[[post(r: r == 1)]] int back() {
  int local = 0, other = 0, *pointer = &local, *copy;
  char bytes[sizeof pointer];
  std::memcpy(bytes, &pointer, sizeof pointer);
  std::memcpy(&copy, bytes, sizeof copy);
  *copy = 1;
  return local;
}
