// A public alias names a private nested class, so anyone can call its members.
// expect: not-proved Key::spoil
class [[invariant(x >= 0)]] A {
  struct Key { static void spoil(A &a) { a.x = -1; } };
public:
  using Tool = Key;
private:
  int x = 0;
};
