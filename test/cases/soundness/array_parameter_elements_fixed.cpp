// Two elements of an array parameter are consistent on entry, and both are kept so.
// expect: proved
struct [[invariant(lo <= hi)]] A { int lo = 0, hi = 0; };
void f(A *g, int i, int j) { g[i].lo++; g[i].hi++; g[j].lo++; g[j].hi++; }
