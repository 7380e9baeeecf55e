// A loop chooses the pointer, which can be that of a guarded public field, and it is written through.
// expect: not-proved f
class [[invariant(x >= 0)]] A {
public:
  int x = 0;
};
A g; int other;
void f(int n) { int *p = &other; for (int i = 0; i < n; ++i) p = (p == &other) ? &g.x : &other; *p = -1; }
