// Bytes that are put together with | add up.
// expect: proved
class [[invariant(length <= 0xfff)]] Reader {
public:
  void read(const unsigned char *from) { length = from[0] | (from[1] & 15) << 8; }
private:
  unsigned length = 0;
};
