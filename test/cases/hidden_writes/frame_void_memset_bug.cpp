// fill overwrites all of s, so t returns -1.
// expect: not-proved t
// flags: --inline-depth=0
struct S { int a, b; };
static void fill(void *p, int n) { __builtin_memset(p, 255, n); }
[[post(r: r == 0)]] int t() { S s{}; fill(&s, sizeof s); return s.b; }
