class [[invariant(low <= high)]] Range {
public:
  Range(int a, int b) : low(a < b ? a : b), high(a < b ? b : a) {}

private:
  int low, high;
};
