// A constructor that throws has established nothing.
// expect: not-proved f
// flags: --inline-depth=0
int g = 1;
struct [[invariant(g > 0)]] B {
  int k;
  B() : k(0) { if (g <= 0) throw 1; }
  B(const B &) = delete;
};
[[post(r: r > 0)]] int f() { try { B b; } catch (...) { return g; } return 1; }
