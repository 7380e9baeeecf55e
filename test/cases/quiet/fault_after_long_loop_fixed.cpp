// The loop leaves the clause alone.
// expect: proved
class [[invariant(level <= 100)]] Mixer {
public:
  void stir() {
    for (int i = 0; i < 1000; ++i)
      seed = seed * 31 + i;
    level = 100;
  }

private:
  int level = 0;
  unsigned seed = 0;
};
