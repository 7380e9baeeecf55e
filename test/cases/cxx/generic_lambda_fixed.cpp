// Each instantiation of a generic lambda runs in place.
// expect: proved
class [[invariant(low <= high)]] Range {
public:
  void shift(short by) {
    auto add = [step = by](auto &end) { end += step; };
    add(low);
    add(high);
  }

private:
  int low = 0;
  long high = 10;
};
