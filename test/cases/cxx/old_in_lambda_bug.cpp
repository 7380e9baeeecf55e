// A lambda in a postcondition can use old.
// expect: violated Range::grow
class [[invariant(low <= high)]] Range {
public:
  [[post([&] { return high > old(high); }())]] void grow() { high += 0; }

private:
  int low = 0, high = 10;
};
