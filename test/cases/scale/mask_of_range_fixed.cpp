// A run of bits that is shifted into place stays within the mask.
// expect: proved
class [[invariant(seen < (1u << 26))]] Letters {
public:
  void add(int lo, int hi) {
    if (lo < 'A' || lo > hi || hi > 'Z')
      return;
    seen |= ((1 << (hi - lo + 1)) - 1) << (lo - 'A');
  }
private:
  unsigned seen = 0;
};
