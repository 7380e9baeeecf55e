// The structure is written after the bytes.
// expect: proved
struct P { int a; };
[[post(p.a == 1)]] void z(P &p, char *b) { *b = 2; p.a = 1; }
[[post(r: r == 1)]] int f() { P v; void *q = &v; z(v, (char *)q); return v.a; }
