// What is proved here does not depend on -ffast-math.
// expect: proved
// flags: -- -ffast-math
class [[invariant(value >= 0)]] Level {
public:
  [[pre(v >= 0 && v <= 1)]] void set(double v) {
    if (v >= 0 && v <= 1)
      value = v;
  }
  void cancel() {
    double large = 1e30;
    value = large;
  }

private:
  double value = 0;
};
