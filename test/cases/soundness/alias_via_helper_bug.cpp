// A helper passes a reference to a private field on to a public routine of what may be the same object.
// expect: not-proved A::add
class [[invariant(a == b)]] A {
public:
  void add(const int &n) { a += n; b += n; }
  void twice(A &other) { pass(other, a); }
private:
  void pass(A &other, const int &n) { other.add(n); }
  int a = 1, b = 1;
};
