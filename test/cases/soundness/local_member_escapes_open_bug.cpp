// Unknown code can call a broken member of an annotated local whose address has been published.
// expect: not-proved f
struct [[invariant(x >= 0)]] In { int x = 0; void g() {} };
struct [[invariant(y >= 0)]] Out { int y = 0; In in; };
In *kept; void (*cb)();
void f() { Out o; kept = &o.in; o.in.x = -1; cb(); o.in.x = 0; kept = nullptr; }
