// Under strong, the result of a callee that is not followed depends on a later write.
// expect: not-proved f
// flags: --rule=strong --inline-depth=0
struct [[invariant(*p > 0)]] W {
  const int *const p;
  [[pre(q && *q > 0)]] W(const int *q) : p(q) {}
  W(const W &) = delete;
  [[post(r: r > 0)]] int get() const { return *p; }
};
[[pre(q && *q > 0)]] W make(const int *q) { return W(q); }
[[post(r: r > 0)]] int f() { int v = 1; W w = make(&v); v = -1; return w.get(); }
