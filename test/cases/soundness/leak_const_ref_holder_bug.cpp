// A const reference to a member hands out the writable pointer to the field that it holds.
// expect: not-proved A::get
struct H { int *p; };
class [[invariant(x >= 0)]] A { public: const H &get() { h.p = &x; return h; } private: int x = 0; H h; };
