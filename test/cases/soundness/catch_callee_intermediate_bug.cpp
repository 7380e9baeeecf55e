// A callback throws in the middle of a callee, and the handler sees the callee's intermediate state.
// expect: not-proved A::f
void (*cb)();
class [[invariant(n >= 0)]] P { public: int get() const { return n; } void go() { n = 1; cb(); n = 0; } private: int n = 0; };
class [[invariant(x >= 0)]] A { public: void f() { P p; try { p.go(); } catch (...) { x = -p.get(); } } private: int x = 0; };
