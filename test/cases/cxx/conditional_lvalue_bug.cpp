// A conditional expression can choose what to assign to.
// expect: violated Range::widen
class [[invariant(low <= high)]] Range {
public:
  void widen(int value) {
    if (value < low || value > high)
      (value < low ? high : low) = value;
  }

private:
  int low = 0, high = 10;
};
