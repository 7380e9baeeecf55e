// The node that the loop makes holds the address of y, so t(3) leaves x at -1.
// expect: not-proved A::t
struct N { int *p; };
class [[invariant(x >= 0)]] A {
  int x = 0, y = 0;

public:
  int get() const { return x; }
  void t(int n) {
    N *h = nullptr;
    for (int i = 0; i < n; ++i) h = new N{&y};
    y = 0;
    if (h) *h->p = -1;
    x = y;
  }
};
