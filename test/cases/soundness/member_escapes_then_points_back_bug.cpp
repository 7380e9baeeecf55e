// A member is published and then pointed at its owner, so a callback reaches the unfinished owner.
// expect: not-proved A::A
class A; struct M { A *a; void go(); }; M *cur; void (*cb)();
class [[invariant(x >= 0)]] A { public: A() : x(-1) { cur = &m; m.a = this; cb(); x = 0; } void g() {} private: int x; M m; };
void M::go() { a->g(); }
