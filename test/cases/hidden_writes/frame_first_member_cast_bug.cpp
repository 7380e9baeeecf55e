// f goes from the first member to its object and sets b, so t returns 1.
// expect: not-proved t
// flags: --inline-depth=0
struct L { int k; };
struct S { L l; int b; };
static void f(L *l) { reinterpret_cast<S *>(l)->b = 1; }
[[post(r: r == 0)]] int t() { S s{}; f(&s.l); return s.b; }
