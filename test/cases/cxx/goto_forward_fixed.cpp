// A forward goto skips what is between it and its label.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void set(int value) {
    low = value;
    if (value > high)
      goto repair;
    goto done;
  repair:
    high = value;
  done:;
  }

private:
  int low = 0, high = 10;
};
