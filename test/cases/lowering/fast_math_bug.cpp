// Under -ffast-math a comparison need not reject a NaN, and sums may be regrouped.
// expect: undecided Level::set
// expect: undecided Level::cancel
// flags: -- -ffast-math
class [[invariant(value >= 0)]] Level {
public:
  void set(double v) {
    if (v >= 0 && v <= 1)
      value = v;
  }
  void cancel() {
    double large = 1e30;
    value = (large - 1) - large;
  }

private:
  double value = 0;
};
