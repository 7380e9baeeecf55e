// A callback-free function can write the field through a pointer inside its target.
// expect: not-proved A::f
struct W { int *p; [[invar::callback_free]] void spoil(); };
class [[invariant(x >= 0)]] A { public: void f() { W w{&x}; w.spoil(); } private: int x = 0; };
