// The callee's remote clause reads an object that its caller has broken.
// expect: violated f
struct [[invariant(x > 0)]] S { int x = 1; };
struct [[invariant(p->x > 0)]] W {
  const S *p; int k = 0;
  [[pre(q)]] W(const S *q) : p(q) {}
  W(const W &) = delete;
  [[pre(p)]] void touch() { ++k; }
};
W *w;
void f(S &s) { if (w->p != &s) return; s.x = -1; w->touch(); }
