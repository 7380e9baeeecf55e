// No constructor has run for an aggregate in storage from calloc.
// expect: violated f
struct [[invariant(v > 0)]] A { int v = 1; };
[[post(r: r > 0)]] int rd(A *a) { return a->v; }
int f() { A *a = (A *)__builtin_calloc(1, sizeof(A)); return a ? rd(a) : 1; }
