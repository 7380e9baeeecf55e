// r assigns P through its base, so f ends with its argument broken.
// expect: not-proved f
class B {
protected:
  int x = 0;
public:
  B() {}
  B(int v) : x(v) {}
  int get() const { return x; }
};
struct [[invariant(x >= 0)]] P : B {};
static void r(B &b, int n) { if (n > 0) r(b, n - 1); else b = B(-1); }
void f(P &p) { r(p, 50); }
