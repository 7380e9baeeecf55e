// A base's virtual assignment keeps the clause of a subclass.
// expect: proved
struct B {
  B(int n = 0) : x(n) {}
  virtual B &operator=(const B &o) { x = x & o.x; return *this; }
  int get() const { return x; }
protected:
  int x;
};
struct [[invariant(x == 0)]] D : B { D() {} D &operator=(const D &) = delete; };
void f(B &a, const B &b) { a = b; }
void g(D &d) { f(d, B(1)); }
