// A loop comes to write a private field through the bytes of its object.
// expect: not-proved Gauge::smear
class [[invariant(level >= 0)]] Gauge {
public:
  void smear(int rounds) {
    long other = 0;
    char spare = 0, *at = &spare;
    for (int round = 0; round < rounds; ++round) {
      *at = -1;
      at = reinterpret_cast<char *>(this) + 3;
    }
  }
private:
  int level = 0;
};
