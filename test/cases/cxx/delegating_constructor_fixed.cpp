// A delegating constructor runs its target first.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  Range() : Range(1, 5) {}

private:
  Range(int from, int to) : low(from), high(to) {}
  int low, high;
};
