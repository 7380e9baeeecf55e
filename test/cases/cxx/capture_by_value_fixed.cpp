// A capture by value is a copy taken when the lambda is made.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void set(int value) {
    int limit = high;
    auto clamp = [&limit](int wanted) { return wanted < limit ? wanted : limit; };
    limit = high = 0;
    low = clamp(value);
  }

private:
  int low = 0, high = 10;
};
