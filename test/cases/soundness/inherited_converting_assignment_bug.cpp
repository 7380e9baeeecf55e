// An inherited assignment from int breaks the subclass's clause.
// expect: not-proved operator=
class B { public: B &operator=(int v) { x = v; return *this; } protected: int x = 0; };
class [[invariant(x >= 0)]] D : public B { public: using B::operator=; };
