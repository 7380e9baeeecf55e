// A private alias does not let a private nested class out.
// expect: proved
class [[invariant(x >= 0)]] A {
  struct Key { static void spoil(A &a) { a.x = -1; } };
private:
  using Tool = Key;
private:
  int x = 0;
public:
  void reset() { Tool::spoil(*this); x = 0; }
};
