// A field is no counter if its value goes through an int.
// expect: violated C::next
class [[invariant(k >= 0)]] C {
  int k = 0;
  unsigned long n;

public:
  C(unsigned s) : n(s) {}
  void trim() {
    int v = n;
    n = v;
  }
  [[post(r : r > 0)]] unsigned long next() { return ++n; }
};
