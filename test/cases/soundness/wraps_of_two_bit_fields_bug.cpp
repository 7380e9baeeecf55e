// An unsigned field of 3 bits and a signed one of 4 wrap differently, though both hold at most 7.
// expect: not-proved Header::set

struct Header {
  [[pre(n >= 16)]] [[post(slot != delta)]]
  void set(int n) {
    slot = n;
    delta = n;
  }
  unsigned slot : 3;
  int delta : 4;
};
