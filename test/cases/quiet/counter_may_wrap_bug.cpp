// The option lets a counter wrap.
// expect: violated Serial::next
// flags: --counters=wrap
class [[invariant(n >= 1)]] Serial {
public:
  void next() { ++n; }
private:
  unsigned long long n = 1;
};
