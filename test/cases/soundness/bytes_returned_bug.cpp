// The bytes of the object are handed out for writing.
// expect: violated A::bytes
class [[invariant(x >= 0)]] A {
public:
  unsigned char *bytes() { return reinterpret_cast<unsigned char *>(this); }
private:
  int x = 0;
};
