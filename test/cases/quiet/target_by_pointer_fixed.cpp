// A function pointer has one of two known values.
// expect: proved
static int twice(int n) { return 2 * n; }
static int raised(int n) { return n + 3; }
template <class F> static int applyTo(F f, int n) { return f(n); }
[[post(r: r == 6)]] int six(bool which) { return applyTo(which ? twice : raised, 3); }
