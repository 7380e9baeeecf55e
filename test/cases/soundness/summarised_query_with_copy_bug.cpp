// A query that takes a structure by value restores no remote clause.
// expect: violated f
// flags: --inline-depth=0
int g = 1;
struct K { int k; };
struct [[invariant(g > 0)]] B {
  [[pre(g > 0)]] B() {}
  B(const B &) = delete;
  int q(K k) const { return k.k; }
};
B *b;
[[post(r: r > 0)]] int f() { g = -1; b->q(K{1}); return g; }
