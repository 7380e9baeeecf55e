// A parameter that is built in place points into itself.
// expect: violated f
struct S { int v = 0; int *p = &v; S() {} S(const S &) = delete; };
[[post(r: r == 1)]] int f(S s) { s.v = 1; *s.p = 2; return s.v; }
