// A static local keeps its value between calls.
// expect: violated Range::reset
class [[invariant(low <= high)]] Range {
public:
  void reset() {
    static int start = 0;
    low = start++;
    high = 0;
  }

private:
  int low = 0, high = 10;
};
