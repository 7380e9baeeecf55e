// The object is intact at the call.
// expect: proved
struct [[invariant(x > 0)]] S { int x = 1; };
S g;
[[post(g.x > 0)]] void check() {}
void f() { g.x = 2; check(); }
