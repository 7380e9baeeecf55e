// The correct twin of self_pointer_two_links_bug.cpp.
// expect: proved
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
    u.p = &m;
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
