// A using-declaration exports a routine of a private base that breaks the subclass's clause.
// expect: not-proved set
class B { public: void set(int v) { x = v; } protected: int x = 0; };
class [[invariant(x >= 0)]] D : private B { public: using B::set; };
