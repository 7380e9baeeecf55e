// A callback-free function can write the field through two pointers.
// expect: not-proved A::f
struct W { int *p; };
[[invar::callback_free]] void spoil(W **w);
class [[invariant(x >= 0)]] A { public: void f() { W w{&x}; W *q = &w; spoil(&q); } private: int x = 0; };
