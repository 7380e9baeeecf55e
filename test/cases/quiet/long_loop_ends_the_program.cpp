// The write after the loop is never reached, so it is no violation.
// expect: undecided Mixer::stir
class [[invariant(level <= 100)]] Mixer {
public:
  void stir() {
    for (int i = 0; i < 1000; ++i) {
      seed = (seed + 1) % 700;
      if (i > 200 && seed == 3)
        __builtin_trap();
    }
    level = 101;
  }

private:
  int level = 0;
  unsigned seed = 0;
};
