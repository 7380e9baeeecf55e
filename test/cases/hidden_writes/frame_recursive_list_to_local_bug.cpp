// The nodes hold the address of v, so t returns 1.
// expect: not-proved t
struct N { int *p; N *next; };
static N *make(int *p, int d) { return new N{p, d ? make(p, d - 1) : nullptr}; }
[[post(r: r == 0)]] int t(int) { int v = 0; *make(&v, 1)->next->p = 1; return v; }
