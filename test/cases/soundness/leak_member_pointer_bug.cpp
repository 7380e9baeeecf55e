// A pointer to the private member lets anyone write it.
// expect: not-proved A::field
class [[invariant(x >= 0)]] A {
public:
  static int A::*field() { return &A::x; }
private:
  int x = 0;
};
