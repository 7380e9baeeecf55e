// A base's virtual assignment breaks the clause of a subclass.
// expect: violated B::operator=
struct B {
  B(int n = 0) : x(n) {}
  virtual B &operator=(const B &o) { x = o.x; return *this; }
  int get() const { return x; }
protected:
  int x;
};
struct [[invariant(x == 0)]] D : B { D() {} D &operator=(const D &) = delete; };
void f(B &a, const B &b) { a = b; }
void g(D &d) { f(d, B(1)); }
