// A const callback-free override only reads its object.
// expect: proved
struct S {
  [[invar::callback_free]] virtual void f() const = 0;
};
struct [[invariant(k >= 0)]] D : S {
  void f() const override { (void)k; }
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
