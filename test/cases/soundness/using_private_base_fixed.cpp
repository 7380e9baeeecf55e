// The routine that a using-declaration exports keeps the subclass's clause.
// expect: proved
class B { public: void set(int v) { x = v < 0 ? 0 : v; } protected: int x = 0; };
class [[invariant(x >= 0)]] D : private B { public: using B::set; };
