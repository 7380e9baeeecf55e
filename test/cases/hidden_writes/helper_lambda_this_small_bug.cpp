// The lambda leaves x at -1, so A::f ends with its invariant broken.
// expect: not-proved A::f
// flags: --inline-depth=0
class [[invariant(x >= 0)]] A {
  int x = 0;
public:
  int get() const { return x; }
  void f() { [this] { x = -1; }(); }
};
