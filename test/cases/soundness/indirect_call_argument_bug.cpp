// A call through a pointer passes an object whose remote clause is broken.
// expect: violated f
int g = 1, seen = 1;
struct [[invariant(g > 0)]] W { [[pre(g > 0)]] W() {} W(const W &) = delete; };
struct H { W *w; };
[[post(r: r > 0)]] int use(W &w) { return g; }
void f(H &h, int (*cb)(W &)) { g = -1; seen = cb(*h.w); g = 1; }
