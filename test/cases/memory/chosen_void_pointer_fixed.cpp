// A byte is written through a void pointer to one of two fields that no clause reads.
// expect: proved
class [[invariant(low >= 0 && high >= 0)]] Gauge {
public:
  void poke(bool first) {
    void *where = first ? &spare : &other;
    static_cast<unsigned char *>(where)[3] = 0x80;
  }
private:
  int low = 0, spare = 0, high = 0, other = 0;
};
