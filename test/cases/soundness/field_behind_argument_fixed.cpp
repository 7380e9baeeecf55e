// The value that is written through the pointer keeps the clause.
// expect: proved
struct [[invariant(x > 0)]] S { int x = 1, y = 0; };
S g;
struct A { int *p; };
void set(A a) { *a.p = 2; ++g.y; }
void f() { set(A{&g.x}); }
