// The correct twin of recursion_meets_open_member_bug.cpp.
// expect: proved
struct [[invariant(low <= high)]] Span {
  int low = 0, high = 0;
  [[post(r: r)]] bool ordered() const { return low <= high; }
};

class [[invariant(sound)]] Scale {
public:
  void stretch() {
    span.high = 0;
    span.low = -1;
    sound = walk(1);
    span.low = 0;
  }

private:
  [[post(r: r)]] bool walk(int k) const {
    return k > 0 ? walk(k - 1) : span.ordered();
  }
  Span span;
  bool sound = true;
};
