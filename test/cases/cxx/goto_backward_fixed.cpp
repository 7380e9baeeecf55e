// A backward goto has no model; a loop has.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void drain() {
    while (high > low)
      --high;
  }

private:
  int low = 0, high = 10;
};
