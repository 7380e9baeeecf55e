// A delegating constructor runs its target first.
// expect: violated Range::Range
class [[invariant(low <= high)]] Range {
public:
  Range() : Range(5, 1) {}

private:
  Range(int from, int to) : low(from), high(to) {}
  int low, high;
};
