// A callback-free function cannot reach a member that is not handed out.
// expect: proved
struct Stats {
  int n = 0;
};
struct S {
  [[invar::callback_free]] virtual void f() = 0;
};
struct T : S {
  Stats *p;
  void f() override { p->n++; }
};
class [[invariant(k >= 0)]] D {
  int k = 0;
  Stats st;

public:
  void g(S &s) {
    st.n = 0;
    s.f();
    k = -st.n;
  }
  bool ok() { return k >= 0; }
};
