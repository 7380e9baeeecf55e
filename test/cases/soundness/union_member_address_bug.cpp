// The members of a union have one address.
// expect: not-proved C::f
class [[invariant(n >= 0)]] C {
public:
  void f() {
    if ((void *)&u.a == (void *)&u.b)
      n = -1;
  }
  int get() const { return n; }

private:
  int n = 0;
  union {
    int a;
    float b;
  } u{};
};
