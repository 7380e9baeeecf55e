// Unknown code gets a broken local through an array of pointers inside a struct.
// expect: not-proved f
struct [[invariant(x >= 0)]] A { int x = 0; void g() {} };
struct W { A *p[1]; };
void f(void (*cb)(W)) { A a; a.x = -1; cb(W{{&a}}); a.x = 0; }
