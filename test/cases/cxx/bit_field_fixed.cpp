// A bit-field wraps at its own width.
// expect: proved
class [[invariant(count > 0)]] Counter {
public:
  void bump() {
    if (count < 7)
      ++count;
  }

private:
  unsigned count : 3 = 1;
};
