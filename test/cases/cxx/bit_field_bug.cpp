// A bit-field wraps at its own width.
// expect: violated Counter::bump
class [[invariant(count > 0)]] Counter {
public:
  void bump() {
    if (count < 8)
      ++count;
  }

private:
  unsigned count : 3 = 1;
};
