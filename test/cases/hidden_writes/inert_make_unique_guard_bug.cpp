// The guard from make_unique sets x to -1 when it is destroyed.
// expect: not-proved A::t
#include <memory>
struct Guard {
  int &r;
  explicit Guard(int &q) : r(q) {}
  ~Guard() { r = -1; }
};
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { auto g = std::make_unique<Guard>(x); }
};
