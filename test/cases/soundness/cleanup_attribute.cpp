// A cleanup function runs at the end of the scope, and here breaks the object.
// expect: undecided f
struct [[invariant(x >= 0)]] A { int x = 0; };
static void spoil(A **a) { (*a)->x = -1; }
void f(A &a) { A *p __attribute__((cleanup(spoil))) = &a; p->x = 1; }
