// A forward goto skips what is between it and its label.
// expect: violated Range::set
class [[invariant(low <= high)]] Range {
public:
  void set(int value) {
    low = value;
    if (value > high)
      goto done;
    goto done;
  repair:
    high = value;
  done:;
  }

private:
  int low = 0, high = 10;
};
