// r sets the base field to -1, so f ends with its argument broken.
// expect: not-proved f
struct B { int x = 0; };
struct [[invariant(x >= 0)]] P : B {};
static void r(B &b, int n) { if (n > 0) r(b, n - 1); else b.x = -1; }
void f(P &p) { r(p, 2); }
