// The base's destructor assumes a remote clause that the subclass's destructor has broken.
// expect: not-proved D::~D
// flags: --rule=weak-c
int limit = 10;
struct [[invariant(n >= 0)]] C { int n = 0; } c;
class [[invariant(0 <= limit)]] B { public: [[pre(0 <= limit)]] B() {} ~B() { c.n = limit; } };
struct D : B { [[pre(0 <= limit)]] D() {} ~D() { limit = -1; } };
