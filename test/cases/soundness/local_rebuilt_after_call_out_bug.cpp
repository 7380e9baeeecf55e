// A local has no invariant between its destruction and its rebuilding.
// expect: violated f
#include <new>
class [[invariant(x > 0)]] P { int x = 1; public: ~P() { x = 0; } int get() const { return x; } };
[[post(r: r == 1)]] int f(void (*log)()) { P p; p.~P(); log(); new (&p) P; return p.get() + 1; }
