// A field is handed out through a pointer to member, so the parameter may be that field.
// expect: not-proved Pair::add
class [[invariant(a == b)]] Pair {
public:
  void add(const int &n) { a += n; b += n; }
  const int &at(bool first) const { return this->*(first ? &Pair::a : &Pair::b); }
private:
  int a = 1, b = 1;
};
