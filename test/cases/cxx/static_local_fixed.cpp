// A static local keeps its value between calls.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void reset() {
    int start = 0;
    low = start++;
    high = 0;
  }

private:
  int low = 0, high = 10;
};
