// The exception is an aggregate built with its invariant broken.
// expect: not-proved f
struct [[invariant(x >= 0)]] A { int x = 0; };
void f() { throw A{-1}; }
