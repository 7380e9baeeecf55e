// The exception is an aggregate whose invariant holds.
// expect: proved
struct [[invariant(x >= 0)]] A { int x = 0; };
void f() { throw A{1}; }
