// A function that is called through a pointer throws, and a guard then breaks the clause.
// expect: not-proved C::f
static void t() { throw 1; }
struct [[invariant(x > 0)]] C {
  int x = 1;
  void f() {
    struct G { int &r; bool on = true; ~G() { if (on) r = 0; } } g{x};
    void (*p)() = t;
    p();
    g.on = false;
  }
};
