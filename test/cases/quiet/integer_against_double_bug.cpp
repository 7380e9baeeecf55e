// The first loop stops at exactly a second, which is too much.
// expect: violated Moment::Moment
class [[invariant(nanos >= 0 && nanos < 1000000000)]] Moment {
public:
  explicit Moment(long given) : nanos(given) {
    while (nanos > 1e9) nanos -= 1e9;
    while (nanos < 0) nanos += 1e9;
  }
private:
  long nanos;
};
