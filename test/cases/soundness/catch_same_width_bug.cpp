// A handler for long long does not catch a long, so the exception leaves with the invariant broken.
// expect: not-proved A::f
class [[invariant(x >= 0)]] A { public: void f() { x = -1; try { throw 1L; } catch (long long) { x = 0; } } private: int x = 0; };
