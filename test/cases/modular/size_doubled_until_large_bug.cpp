// A size that is tripled is no power of two.
// expect: violated Table::grow
class [[invariant(length >= 4 && (length & (length - 1)) == 0)]] Table {
public:
  void grow(unsigned wanted) {
    unsigned next = 4;
    while (next < wanted) next *= 3;
    if (next >= 4) length = next;
  }
private:
  unsigned length = 4;
};
