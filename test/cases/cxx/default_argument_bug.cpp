// A default argument is evaluated at the call.
// expect: violated Range::reset
class [[invariant(low <= high)]] Range {
public:
  void reset() { place(); }

private:
  void place(int from = 11) {
    low = from;
    high = 10;
  }
  int low = 0, high = 10;
};
