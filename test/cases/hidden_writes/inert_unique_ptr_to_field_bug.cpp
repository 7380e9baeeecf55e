// t writes x through a unique_ptr that it then releases, so x is -1.
// expect: not-proved A::t
#include <memory>
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() {
    std::unique_ptr<int> p(&x);
    *p = -1;
    p.release();
  }
};
