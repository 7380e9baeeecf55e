// The right side of an assignment is evaluated first.
// expect: violated Range::step
class [[invariant(low <= high)]] Range {
public:
  void step() { low = ++high + 1; }

private:
  int low = 0, high = 10;
};
