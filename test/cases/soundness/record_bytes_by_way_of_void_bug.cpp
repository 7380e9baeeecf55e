// A pointer to bytes leads into a structure that has gone through void *.
// expect: not-proved z
struct P { int a; };
[[post(p.a == 1)]] void z(P &p, char *b) { p.a = 1; *b = 2; }
[[post(r: r == 1)]] int f() { P v; void *q = &v; z(v, (char *)q); return v.a; }
