// A routine of a class without remote clauses may be called through a pointer.
// expect: proved
// flags: --rule=weak-c
int limit = 10;
class [[invariant(x <= 10)]] A { public: [[pre(0 <= limit)]] A() {} [[post(r: r >= 0)]] int room() const { return x < 10; } private: int x = 0; };
int f(A &a) { auto m = &A::room; limit = -100; int r = (a.*m)(); limit = 2147483647; return r; }
