// A local's remote clause is broken and then one of its routines is called.
// expect: not-proved f
// flags: --rule=strong
struct Cfg { int n = 0; };
class [[invariant(c && c->n >= 0)]] A { public: [[pre(p && p->n >= 0)]] A(Cfg *p) : c(p) {} [[post(r: r >= 0)]] int get() const { return c->n; } private: Cfg *c; };
[[post(r: r >= 0)]] int f() { Cfg c; A a(&c); c.n = -1; return a.get(); }
