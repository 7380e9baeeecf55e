// An assignment with a body has its contract checked.
// expect: proved
struct S { int x = 0; [[post(x == old(o.x))]] S &operator=(const S &o) { x = o.x; return *this; } };
void f(S &a, S &b) { a = b; }
