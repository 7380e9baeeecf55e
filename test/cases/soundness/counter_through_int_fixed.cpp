// A counter may go through a variable of its own width.
// expect: proved
class [[invariant(k >= 0)]] C {
  int k = 0;
  unsigned long n;

public:
  C(unsigned s) : n(s) {}
  void trim() {
    unsigned long v = n;
    n = v;
  }
  [[post(r : r > 0)]] unsigned long next() { return ++n; }
};
