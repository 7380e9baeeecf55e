// A using-declaration makes public a protected static routine that breaks its argument.
// expect: not-proved spoil
class [[invariant(x >= 0)]] A { protected: static void spoil(A &a) { a.x = -1; } int x = 0; };
struct D : A { using A::spoil; };
