// A pointer that an object keeps into itself may be two links away.
// expect: not-proved C::f
struct U {
  int *p;
};
struct T {
  U *u;
  void in() { *u->p = -1; }
};
class [[invariant(n >= 0)]] C {
public:
  C() {
    u.p = &n;
    t.u = &u;
  }
  C(const C &) = delete;
  C &operator=(const C &) = delete;
  void f() {
    if (peer)
      peer->t.in();
    n = 0;
  }
  int get() const { return n; }
  C *peer = nullptr;

private:
  T t;
  U u;
  int n = 0, m = 0;
};
