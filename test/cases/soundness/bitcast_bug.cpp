// bit_cast makes an object whose invariant is broken.
// expect: not-proved f
#include <bit>
struct [[invariant(x >= 0)]] A { int x = 0; };
A f() { return std::bit_cast<A>(-1); }
