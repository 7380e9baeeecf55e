// A pointer to the private base is stored by way of a private helper.
// expect: not-proved A::tell
struct Base { int x = 0; };
Base *known;
class [[invariant(x >= 0)]] A : private Base {
public:
  void tell() { known = base(); }
private:
  Base *base() { return this; }
};
