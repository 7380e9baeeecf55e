// What a decoder accumulates has no part in the proof.
// expect: proved
// flags: --file-limit=8
class [[invariant(offset <= 7 && left <= 4096)]] Bits {
public:
  int read(const unsigned char *p, unsigned long wanted) {
    if (wanted > left || wanted > 32)
      return -1;
    unsigned long result = 0;
    while (wanted > 0) {
      unsigned long now = wanted < offset + 1 ? wanted : offset + 1;
      unsigned long rest = offset + 1 - now;
      result = result << now | (*p & ((1u << (offset + 1)) - 1)) >> rest;
      offset = rest ? rest - 1 : 7;
      p += !rest;
      wanted -= now;
      left -= now;
    }
    return result > 1000 ? -1 : int(result);
  }
private:
  unsigned long offset = 7, left = 4096;
};
