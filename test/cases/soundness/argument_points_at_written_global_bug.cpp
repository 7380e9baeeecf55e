// An argument's clause reads through a pointer that may lead to the global that is written.
// expect: violated f
int g = 1;
struct [[invariant(*p > 0)]] W {
  const int *p;
  [[pre(q && *q > 0)]] W(const int *q) : p(q) {}
};
void f(const W &w) { g = -1; }
