// The clause reads through a pointer that may point to the global that is written.
// expect: not-proved set
// flags: --rule=strong
class [[invariant(c && *c >= 0)]] A { public: [[pre(p && *p >= 0)]] A(int *p) : c(p) {} private: int *c; };
int g;
void set() { g = -1; }
