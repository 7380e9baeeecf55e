// The constructor is given its own object and sets k, so t returns 1.
// expect: not-proved t
// flags: --inline-depth=0
static int k;
struct S {
  int a;
  S(S *o) { a = 0; o->a = 1; if (a) k = 1; }
};
[[post(r: r == 0)]] int t() { k = 0; S s(&s); return k; }
