// A const callback-free override writes its object.
// expect: violated g
struct S {
  [[invar::callback_free]] virtual void f() const = 0;
};
struct [[invariant(k >= 0)]] D : S {
  void f() const override { const_cast<D *>(this)->k = 5; }
  int get() const { return k; }
  void z() { k = 0; }

private:
  int k = 0;
};
[[post(r : r == 0)]] int g(const S &s, D &d) {
  d.z();
  s.f();
  return d.get();
}
