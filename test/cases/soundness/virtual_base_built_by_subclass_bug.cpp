// A subclass constructs a virtual base in another way than its base does.
// expect: not-proved R::R
struct V { V(int a) : x(a) {} protected: int x; };
struct [[invariant(y >= 0)]] R : virtual V { R() : V(1), y(x) {} int get() const { return y; } private: int y; };
struct D : R { D() : V(-1) {} };
