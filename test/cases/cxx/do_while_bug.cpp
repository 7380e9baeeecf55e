// The body of a do loop runs before its first test.
// expect: violated Range::close
class [[invariant(low <= high)]] Range {
public:
  void close() {
    do
      ++low;
    while (low < high);
  }

private:
  int low = 0, high = 10;
};
