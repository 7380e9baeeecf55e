// An escaping lambda hands out a const reference to a field, which the parameter may then alias.
// expect: not-proved A::add
class [[invariant(a == b)]] A {
public:
  void add(const int &n) { a += n; b += n; }
  auto reader() const { return [this]() -> const int & { return a; }; }
private:
  int a = 1, b = 1;
};
