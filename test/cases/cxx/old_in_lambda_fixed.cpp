// A lambda in a postcondition can use old.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  [[post([&] { return high > old(high); }())]] void grow() { high += 1; }

private:
  int low = 0, high = 10;
};
