// go casts const away and writes x, so x is -1.
// expect: not-proved A::t
// flags: --inline-depth=0
void (*cb)();
struct C { const int *p; };
static void go(C &c) { cb(); *const_cast<int *>(c.p) = -1; }
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { C c{&x}; go(c); }
};
