// A run of bits that is shifted into place reaches one bit too far.
// expect: violated Letters::add
class [[invariant(seen < (1u << 26))]] Letters {
public:
  void add(int lo, int hi) {
    if (lo < 'A' || lo > hi || hi > 'Z' + 1)
      return;
    seen |= ((1 << (hi - lo + 1)) - 1) << (lo - 'A');
  }
private:
  unsigned seen = 0;
};
