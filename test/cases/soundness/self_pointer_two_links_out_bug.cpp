// Unknown code may follow two links back into the object.
// expect: not-proved C::f
struct U {
  int *p;
};
struct T {
  U *u;
  virtual void in() const { *u->p = -1; }
};
static void call(const T &t) { t.in(); }
class [[invariant(n >= 0)]] C {
public:
  C() {
    u.p = &n;
    t.u = &u;
  }
  C(const C &) = delete;
  C &operator=(const C &) = delete;
  void f() { call(t); }
  int get() const { return n; }

private:
  T t;
  U u;
  int n = 0, m = 0;
};
