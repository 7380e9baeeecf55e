// A write through a pointer to a member may hit any member.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void set(int Range::*end, int value) {
    if (end)
      low = high = value;
  }

private:
  int low = 0, high = 10;
};
