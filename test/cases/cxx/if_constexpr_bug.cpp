// Only the chosen branch of if constexpr runs.
// expect: violated Range::reset
class [[invariant(low <= high)]] Range {
public:
  void reset() { place<1>(); }

private:
  template <int Kind> void place() {
    if constexpr (Kind == 0)
      low = high;
    else
      low = high + 1;
  }
  int low = 0, high = 10;
};
