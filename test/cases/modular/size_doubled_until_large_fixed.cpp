// A size that is doubled in a local stays a power of two.
// expect: proved
class [[invariant(length >= 4 && (length & (length - 1)) == 0)]] Table {
public:
  void grow(unsigned wanted) {
    unsigned next = 4;
    while (next < wanted) next *= 2;
    if (next >= 4) length = next;
  }
private:
  unsigned length = 4;
};
