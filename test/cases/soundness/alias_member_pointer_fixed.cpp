// The parameter is read once, so it does not matter which field it is.
// expect: proved
class [[invariant(a == b)]] Pair {
public:
  void add(const int &n) { int by = n; a += by; b += by; }
  const int &at(bool first) const { return this->*(first ? &Pair::a : &Pair::b); }
private:
  int a = 1, b = 1;
};
