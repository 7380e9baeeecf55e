// The global stays positive.
// expect: proved
int g = 1;
struct [[invariant(*p > 0)]] W {
  const int *p;
  [[pre(q && *q > 0)]] W(const int *q) : p(q) {}
};
void f(const W &w) { g = 2; }
