// A loop that writes the bytes of a local reaches no private field.
// expect: proved
class [[invariant(level >= 0)]] Gauge {
public:
  void smear(int rounds) {
    long other = 0;
    char spare = 0, *at = &spare;
    for (int round = 0; round < rounds; ++round) {
      *at = -1;
      at = reinterpret_cast<char *>(&other) + 3;
    }
  }
private:
  int level = 0;
};
