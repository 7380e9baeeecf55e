// Another file may replace a weak function.
// expect: undecided Tank::reset
__attribute__((weak)) int start() { return 1; }
class [[invariant(level >= 0)]] Tank {
public:
  void reset() { level = start(); }
private:
  int level = 0;
};
