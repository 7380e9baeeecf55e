// Unknown code gets a reference to a local that holds a writable pointer to the field.
// expect: not-proved A::f
struct W { int *p; };
class [[invariant(x >= 0)]] A { public: void f(void (*cb)(W &)) { W w{&x}; cb(w); } private: int x = 0; };
