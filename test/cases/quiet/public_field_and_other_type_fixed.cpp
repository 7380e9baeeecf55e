// A pointer to a double cannot lead to a public int.
// expect: proved
struct [[invariant(level >= 0)]] Gauge {
  int level = 0;
  void reset(double *out) const { *out = -1; }
};
