// The remote clause holds at the call through a pointer.
// expect: proved
int g = 1, seen = 1;
struct [[invariant(g > 0)]] W { [[pre(g > 0)]] W() {} W(const W &) = delete; };
struct H { W *w; };
[[post(r: r > 0)]] int use(W &w) { return g; }
void f(H &h, int (*cb)(W &)) { g = 2; seen = cb(*h.w); g = 1; }
