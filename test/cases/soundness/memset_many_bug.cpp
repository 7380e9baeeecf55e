// memset overwrites a whole array of objects with an invariant.
// expect: not-proved f
#include <cstring>
struct [[invariant(x >= 0)]] A { int x = 0; };
A g[4];
void f() { std::memset(g, 0xff, sizeof g); }
