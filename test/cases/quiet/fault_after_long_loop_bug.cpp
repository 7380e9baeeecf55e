// The failure does not depend on the loop, which is too long to unroll.
// expect: violated Mixer::stir
class [[invariant(level <= 100)]] Mixer {
public:
  void stir() {
    for (int i = 0; i < 1000; ++i)
      seed = seed * 31 + i;
    level = 101;
  }

private:
  int level = 0;
  unsigned seed = 0;
};
