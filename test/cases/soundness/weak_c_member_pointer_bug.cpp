// A routine is called through a pointer to member while the remote clause it assumes is broken.
// expect: undecided A::room
// flags: --rule=weak-c
int limit = 10;
class [[invariant(x <= limit)]] A { public: [[pre(0 <= limit)]] A() {} [[post(r: r >= 0)]] int room() const { return limit - x; } private: int x = 0; };
int f(A &a) { auto m = &A::room; limit = -100; int r = (a.*m)(); limit = 2147483647; return r; }
