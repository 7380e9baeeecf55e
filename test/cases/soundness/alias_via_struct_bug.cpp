// A pointer to a private field reaches a public routine of what may be the same object inside a struct.
// expect: not-proved A::add
struct Ref { const int *p; };
class [[invariant(a == b)]] A {
public:
  void add(Ref n) { a += *n.p; b += *n.p; }
  void twice(A &other) { other.add(Ref{&a}); }
private:
  int a = 1, b = 1;
};
