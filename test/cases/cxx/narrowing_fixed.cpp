// A conversion to a narrower type wraps.
// expect: proved
class [[invariant(level > 0)]] Gauge {
public:
  void set(int value) {
    if (value > 0 && value < 128)
      level = static_cast<signed char>(value);
  }

private:
  int level = 1;
};
