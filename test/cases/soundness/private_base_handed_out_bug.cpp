// A pointer to the private base lets anyone call routines that break the subclass's clause.
// expect: not-proved D::base
class B { public: void set(int v) { x = v; } protected: int x = 0; };
class [[invariant(x >= 0)]] D : private B { public: B *base() { return this; } };
