// The routine creates an object and then breaks its remote clause.
// expect: not-proved f
// flags: --rule=strong
struct Cfg { int n = 0; };
class [[invariant(c && c->n >= 0)]] A { public: [[pre(p && p->n >= 0)]] A(Cfg *p) : c(p) {} private: Cfg *c; };
A *f() { Cfg *c = new Cfg; A *a = new A(c); c->n = -1; return a; }
