// A callback-free function writes a public field through a plain pointer.
// expect: violated D::g
struct S {
  [[invar::callback_free]] virtual void f() = 0;
};
struct T : S {
  int *p;
  void f() override { *p = -1; }
};
struct [[invariant(k >= 0)]] D {
  int k = 0;
  int note = 0;
  [[post(note == 1)]] void g(S &s) {
    note = 1;
    s.f();
  }
};
