// A cursor is tested against the wrong end.
// expect: violated Reader::take
class [[invariant(begin <= at && at <= end)]] Reader {
public:
  Reader(const char *text, unsigned n) : begin(text), at(text), end(text + n) {}
  char take() { return at == begin ? 0 : *at++; }
private:
  const char *begin, *at, *end;
};
