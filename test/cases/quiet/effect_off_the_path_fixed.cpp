// The assert would write only on a path that it does not take.
// flags: --safety=asserts
// expect: proved
#include <cassert>
struct Cache {
  int get() {
    if (!filled)
      value = 0;
    return value;
  }
  bool filled = false;
  int value = 0;
};
[[post(true)]] void store(Cache &c) {
  c.value = 2;
  c.filled = true;
  assert(c.get() == 2);
}
