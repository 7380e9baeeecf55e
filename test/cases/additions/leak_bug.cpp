// No routine breaks the invariant, but a client can through the pointer.
// expect: violated Gauge::cell

class [[invariant(level >= 0)]] Gauge {
public:
  int *cell() { return &level; }

private:
  int level = 0;
};
