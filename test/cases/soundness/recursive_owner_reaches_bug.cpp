// A recursive routine of the owner calls its member, which may be the broken current object.
// expect: not-proved A::f
class [[invariant(x >= 0)]] A { public: void f(); void g() const {} private: int x = 0; };
struct H { A a; void walk(int n) { if (n) walk(n - 1); else a.g(); } };
H *h;
void A::f() { x = -1; h->walk(2); x = 0; }
