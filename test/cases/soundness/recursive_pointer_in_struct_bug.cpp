// A recursive helper writes another object's field through a pointer inside a struct.
// expect: not-proved A::f
struct W { int *p; };
static void r(W w, int n) { if (n) r(w, n - 1); else *w.p = -1; }
class [[invariant(x >= 0)]] A { public: static void f(A **a) { r({&(*a)->x}, 3); } private: int x = 0; };
