// The clause reads through a pointer to int, which the reference that is written may alias.
// expect: not-proved set
// flags: --rule=strong
class [[invariant(c && *c >= 0)]] A { public: [[pre(p && *p >= 0)]] A(int *p) : c(p) {} private: int *c; };
void set(int &r) { r = -1; }
