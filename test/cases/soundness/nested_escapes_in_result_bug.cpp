// An object of a private nested class escapes inside a public result, so anyone can call its members.
// expect: not-proved Key::spoil
class [[invariant(x >= 0)]] A {
  struct Key { A *a; void spoil() { a->x = -1; } };
public:
  struct Box { Key k; };
  Box box() { return {{this}}; }
private:
  int x = 0;
};
