// The assert after the write does not follow from the invariant.
// expect: violated Dial::turn
// flags: --safety=asserts

#include <cassert>

class [[invariant(step < 8)]] Dial {
public:
  void turn() {
    step = (step + 1) % 8;
    assert(step < 7);
  }

private:
  unsigned step = 0;
};
