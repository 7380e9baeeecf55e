// One routine keeps a pointer to the bytes of a field, and another writes through it.
// expect: not-proved Marker::mark
class [[invariant(level >= 0)]] Marker {
public:
  Marker() : bytes(reinterpret_cast<unsigned char *>(&level)) {}
  Marker(const Marker &) = delete;
  void mark() { bytes[3] = 0x80; }
private:
  int level = 0, spare = 0;
  unsigned char *bytes;
};
