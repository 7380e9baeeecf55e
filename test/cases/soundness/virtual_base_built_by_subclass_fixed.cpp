// The constructor checks what the virtual base holds.
// expect: proved
struct V { V(int a) : x(a) {} protected: int x; };
struct [[invariant(y >= 0)]] R : virtual V { R() : V(1), y(x < 0 ? 0 : x) {} int get() const { return y; } private: int y; };
struct D : R { D() : V(-1) {} };
