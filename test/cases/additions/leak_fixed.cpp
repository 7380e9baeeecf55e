// The correct twin of leak_bug.cpp.
// expect: proved

class [[invariant(level >= 0)]] Gauge {
public:
  const int *cell() { return &level; }

private:
  int level = 0;
};
