// Loops that compare and step by a double constant keep an integer in range.
// expect: proved
class [[invariant(nanos >= 0 && nanos < 1000000000)]] Moment {
public:
  explicit Moment(long given) : nanos(given) {
    while (nanos >= 1e9) nanos -= 1e9;
    while (nanos < 0) nanos += 1e9;
  }
private:
  long nanos;
};
