// The correct twin of first_member_address_stored_bug.cpp.
// expect: proved
struct Inner {
  int x = 0;
};
class [[invariant(n >= 0)]] C {
public:
  void f() {
    const void *a = this, *b = &first;
    if (a == b)
      n = 1;
  }
  int get() const { return n; }

private:
  Inner first;
  int n = 0;
};
