// The second round fills x through the carried void pointer, so t(3) leaves x at -1.
// expect: not-proved A::t
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t(int n) {
    int y;
    void *p = &y;
    for (int i = 0; i < n; ++i) { __builtin_memset(p, 255, 4); p = &x; }
  }
};
