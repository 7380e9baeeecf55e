// A callee writes a field through a pointer in its argument, and so does not answer for the object.
// expect: violated f
struct [[invariant(x > 0)]] S { int x = 1, y = 0; };
S g;
struct A { int *p; };
void set(A a) { *a.p = -1; ++g.y; }
void f() { set(A{&g.x}); }
