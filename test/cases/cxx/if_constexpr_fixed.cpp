// Only the chosen branch of if constexpr runs.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void reset() { place<0>(); }

private:
  template <int Kind> void place() {
    if constexpr (Kind == 0)
      low = high;
    else
      low = high + 1;
  }
  int low = 0, high = 10;
};
