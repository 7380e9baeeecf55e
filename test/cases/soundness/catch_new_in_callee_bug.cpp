// The handler, which breaks the invariant, is reached when allocation fails inside a callee.
// expect: not-proved A::f
struct [[invariant(n >= 0)]] P { int n = 0; char *get(unsigned long k) const { return new char[k]; } };
class [[invariant(x >= 0)]] A { public: void f(const P &p, unsigned long k) { try { delete[] p.get(k); } catch (...) { x = -1; } } private: int x = 0; };
