// The write keeps the clause of the copy.
// expect: proved
// flags: --rule=strong
int g = 1;
struct [[invariant(g > 0)]] W {
  [[pre(g > 0)]] W() {}
  [[post(r: r > 0)]] int get() const { return g; }
};
int f(W w) { g = 2; int r = w.get(); g = 1; return r; }
