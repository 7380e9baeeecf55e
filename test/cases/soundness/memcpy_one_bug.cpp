// memcpy overwrites an object with arbitrary bytes.
// expect: not-proved f
#include <cstring>
struct [[invariant(x >= 0)]] A { int x = 0; };
A g;
void f(const char *b) { std::memcpy(&g, b, sizeof g); }
