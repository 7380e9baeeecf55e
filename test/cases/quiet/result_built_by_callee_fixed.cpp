// The maker of a result answers for it, and its caller does not.
// expect: proved
struct [[invariant(low <= high)]] Span {
  unsigned low = 0, high = 0;
};
Span make(unsigned n) { return {0, n}; }
unsigned width(unsigned n) {
  const Span made = make(n);
  return made.high - made.low;
}
