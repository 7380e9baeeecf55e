// t fills the object through a void pointer, so x is -1 at its exit.
// expect: not-proved A::t
static void fill(void *p, unsigned long n) { __builtin_memset(p, 255, n); }
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { fill(this, sizeof *this); }
};
