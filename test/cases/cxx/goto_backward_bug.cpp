// A backward goto has no model; a loop has.
// expect: not-proved Range::drain
class [[invariant(low <= high)]] Range {
public:
  void drain() {
  again:
    if (--high > 0)
      goto again;
  }

private:
  int low = 0, high = 10;
};
