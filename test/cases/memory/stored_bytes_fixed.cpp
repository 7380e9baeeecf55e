// The bytes that one routine keeps a pointer to are of a field that no clause reads.
// expect: proved
class [[invariant(level >= 0)]] Marker {
public:
  Marker() : bytes(reinterpret_cast<unsigned char *>(&spare)) {}
  Marker(const Marker &) = delete;
  void mark() { bytes[3] = 0x80; }
private:
  int level = 0, spare = 0;
  unsigned char *bytes;
};
