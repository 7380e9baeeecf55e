// An object of a private nested class is a public field, so anyone can call its members.
// expect: not-proved Key::spoil
class [[invariant(x >= 0)]] A {
  struct Key { A *a; void spoil() { a->x = -1; } };
public:
  Key key{this};
private:
  int x = 0;
};
