// Under strong, an argument that goes by value depends on what the routine writes.
// expect: violated f
// flags: --rule=strong
int g = 1;
struct [[invariant(g > 0)]] W {
  [[pre(g > 0)]] W() {}
  [[post(r: r > 0)]] int get() const { return g; }
};
int f(W w) { g = -1; int r = w.get(); g = 1; return r; }
