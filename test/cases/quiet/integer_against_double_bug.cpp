// The test lets exactly a second through, which is too much.
// expect: violated Moment::Moment
class [[invariant(nanos >= 0 && nanos < 1000000000)]] Moment {
public:
  explicit Moment(long given) : nanos(given) {
    if (nanos > 1e9 || nanos < 0) nanos = 0;
  }
private:
  long nanos;
};
