// A loop keeps count of the room in a buffer that it flushes.
// expect: proved
class [[invariant(begin <= at && at <= end)]] Writer {
public:
  Writer(char *into, unsigned n) : begin(into), at(into), end(into + n) {}
  void pad(unsigned long n) {
    unsigned long room = end - at;
    while (n > room) {
      at += room;
      if (at != begin)
        at = begin;
      n -= room;
      room = end - at;
    }
    at += n;
  }
private:
  char *begin, *at, *end;
};
