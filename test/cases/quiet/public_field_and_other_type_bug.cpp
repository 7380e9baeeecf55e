// A pointer to an int may lead to a public field.
// expect: violated Gauge::reset
struct [[invariant(level >= 0)]] Gauge {
  int level = 0;
  void reset(int *out) const { *out = -1; }
};
