// The result of a weak function is checked before it is used.
// expect: proved
__attribute__((weak)) int start() { return 1; }
class [[invariant(level >= 0)]] Tank {
public:
  void reset() { int to = start(); level = to < 0 ? 0 : to; }
private:
  int level = 0;
};
