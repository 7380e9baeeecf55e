// The body of a do loop runs before its first test.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void close() {
    if (low == high)
      return;
    do
      ++low;
    while (low < high);
  }

private:
  int low = 0, high = 10;
};
