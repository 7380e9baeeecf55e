// An object has the address of its first member, in 'void *' variables too.
// expect: not-proved C::f
struct Inner {
  int x = 0;
};
class [[invariant(n >= 0)]] C {
public:
  void f() {
    const void *a = this, *b = &first;
    if (a == b)
      n = -1;
  }
  int get() const { return n; }

private:
  Inner first;
  int n = 0;
};
