#include <cassert>

class [[invariant(level <= 10)]] Tank {
public:
  void halve() {
    level /= 2;
    assert(level <= 5);
  }

private:
  unsigned level = 0;
};
