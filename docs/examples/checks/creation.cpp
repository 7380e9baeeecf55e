class [[invariant(low <= high)]] Range {
public:
  Range(int a, int b) : low(a), high(b) {}

private:
  int low, high;
};
