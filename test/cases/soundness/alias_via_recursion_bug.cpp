// A routine calls itself with a reference to its own private field.
// expect: not-proved A::add
class [[invariant(a == b)]] A {
public:
  void add(const int &n, int k) { if (k > 0) return add(a, k - 1); a += n; b += n; }
private:
  int a = 1, b = 1;
};
