// A non-const virtual function may be a query, which restores no remote clause.
// expect: violated f
int g = 1;
struct [[invariant(g > 0)]] B {
  [[pre(g > 0)]] B() {}
  B(const B &) = delete;
  virtual int q() = 0;
};
struct D : B { [[pre(g > 0)]] D() {} int q() override { return 0; } };
B *b;
[[post(r: r > 0)]] int f() { g = -1; b->q(); return g; }
