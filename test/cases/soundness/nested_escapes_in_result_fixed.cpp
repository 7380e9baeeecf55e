// A private field of a public result does not let a nested class out.
// expect: proved
class [[invariant(x >= 0)]] A {
  struct Key { A *a; void spoil() { a->x = -1; } };
public:
  class Box { Key k; public: explicit Box(A *a) : k{a} {} };
  Box box() { return Box(this); }
private:
  int x = 0;
};
