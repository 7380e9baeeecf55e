// A loop keeps a stale count of the room in a buffer.
// expect: violated Writer::pad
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
      room += 1;
    }
    at += n;
  }
private:
  char *begin, *at, *end;
};
