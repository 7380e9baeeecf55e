// Unknown code can write a member of an annotated local whose address has been published.
// expect: not-proved f
struct [[invariant(x >= 0)]] L { int x = 0; int y = 0; };
int *kept; void (*cb)();
[[post(r: r == 0)]] int f() { L l; kept = &l.y; cb(); int r = l.y; kept = nullptr; return r; }
