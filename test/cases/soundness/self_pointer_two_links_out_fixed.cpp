// The correct twin of self_pointer_two_links_out_bug.cpp.
// expect: proved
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
    u.p = &m;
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
