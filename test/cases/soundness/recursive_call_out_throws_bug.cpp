// A recursive function that also calls out throws, and a broken object is published during unwinding.
// expect: not-proved f
void (*cb)();
static void down(int n) { if (!n) throw 1; cb(); down(n - 1); }
struct [[invariant(x >= 0)]] A { int x = 0; };
void f(A *&out) { A *a = new A; a->x = -1; struct G { A *a; A *&o; ~G() { o = a; } } g{a, out}; down(3); a->x = 0; }
