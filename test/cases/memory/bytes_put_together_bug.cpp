// Two bytes make a number that can be too large.
// expect: violated Reader::read
class [[invariant(length <= 0xfff)]] Reader {
public:
  void read(const unsigned char *from) { length = from[0] | (from[1] & 31) << 8; }
private:
  unsigned length = 0;
};
