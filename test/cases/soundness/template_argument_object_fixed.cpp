// An object that is a template argument satisfies its invariant.
// expect: proved
struct [[invariant(v >= 0)]] A { int v = 0; [[post(r: r >= 0)]] int get() const { return v + 0; } };
template <A a> int h() { return a.get(); }
int f() { return h<A{1}>(); }
