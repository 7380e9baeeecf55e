// The correct twin of union_member_address_bug.cpp.
// expect: proved
class [[invariant(n >= 0)]] C {
public:
  void f() {
    if ((void *)&u.a == (void *)&u.b)
      n = 1;
  }
  int get() const { return n; }

private:
  int n = 0;
  union {
    int a;
    float b;
  } u{};
};
