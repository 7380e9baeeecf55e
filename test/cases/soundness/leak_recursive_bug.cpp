// A recursive helper finds the reference to the field that is then returned.
// expect: not-proved A::pick
class [[invariant(x >= 0)]] A {
public:
  int &pick() { return find(1); }
private:
  int &find(int n) { if (n == 0) return x; return find(n - 1); }
  int x = 0;
};
