// Unknown code can write a local through an array of pointers inside a struct.
// expect: not-proved A::f
struct W { int *p[1]; };
class [[invariant(x >= 0)]] A { public: void f(void (*cb)(W)) { int t = 0; cb(W{{&t}}); x = t; } private: int x = 0; };
