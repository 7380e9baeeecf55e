// A member in another file may give the field any value, so it is no counter.
// expect: violated Serial::next
class [[invariant(n >= 1)]] Serial {
public:
  void next() { ++n; }
  void restore();
private:
  unsigned long long n = 1;
};
