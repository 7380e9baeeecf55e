// G::go writes x through the pointer that G keeps, so x is -1 at the exit of t.
// expect: not-proved A::t
static void nop() {}
#define TEN nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop(); nop();
#define BULK TEN TEN TEN TEN TEN TEN TEN TEN TEN TEN TEN
class [[invariant(n >= 0)]] G {
  int n = 0;
  int *p;

public:
  explicit G(int *q) : p(q) {}
  void go() { BULK *p = -1; }
};
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { G g(&x); g.go(); }
};
