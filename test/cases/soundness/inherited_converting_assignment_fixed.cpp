// An inherited assignment from int keeps the subclass's clause.
// expect: proved
class B { public: B &operator=(int v) { x = v < 0 ? 0 : v; return *this; } protected: int x = 0; };
class [[invariant(x >= 0)]] D : public B { public: using B::operator=; };
