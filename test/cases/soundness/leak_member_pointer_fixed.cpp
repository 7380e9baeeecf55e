// Pointers to members are const, stay inside, or name what no clause reads.
// expect: proved
class [[invariant(x >= 0)]] A {
public:
  static const int A::*field() { return &A::x; }
  static int A::*other() { return &A::spare; }
  int peek() const { auto m = &A::x; return this->*m; }
private:
  int x = 0, spare = 0;
};
