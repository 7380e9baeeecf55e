// The assert may write the value that it then compares.
// flags: --safety=asserts
// expect: not-proved store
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
  assert(c.get() == 2);
}
