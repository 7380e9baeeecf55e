// The guard keeps the clause when the function throws.
// expect: proved
static void t() { throw 1; }
struct [[invariant(x > 0)]] C {
  int x = 1;
  void f() {
    struct G { int &r; bool on = true; ~G() { if (on) r = 1; } } g{x};
    void (*p)() = t;
    p();
    g.on = false;
  }
};
