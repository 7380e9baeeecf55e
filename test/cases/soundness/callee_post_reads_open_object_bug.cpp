// The callee's postcondition reads an object that its caller has broken.
// expect: violated f
struct [[invariant(x > 0)]] S { int x = 1; };
S g;
[[post(g.x > 0)]] void check() {}
void f() { g.x = -1; check(); }
