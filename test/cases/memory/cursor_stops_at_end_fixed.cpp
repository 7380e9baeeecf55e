// A cursor that is not at its end, and not past it, is before it.
// expect: proved
class [[invariant(begin <= at && at <= end)]] Reader {
public:
  Reader(const char *text, unsigned n) : begin(text), at(text), end(text + n) {}
  char take() { return at == end ? 0 : *at++; }
private:
  const char *begin, *at, *end;
};
