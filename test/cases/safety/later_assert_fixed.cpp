// The correct twin of later_assert_bug.cpp.
// expect: proved
// flags: --safety=asserts

#include <cassert>

class [[invariant(step < 8)]] Dial {
public:
  void turn() {
    step = (step + 1) % 8;
    assert(step <= 7);
  }

private:
  unsigned step = 0;
};
