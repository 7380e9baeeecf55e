// A function returns an aggregate that breaks its invariant.
// expect: violated make
struct [[invariant(low <= high)]] Span {
  unsigned low = 0, high = 0;
};
Span make(unsigned n) { return {1, n}; }
unsigned width(unsigned n) {
  const Span made = make(n);
  return made.high - made.low;
}
