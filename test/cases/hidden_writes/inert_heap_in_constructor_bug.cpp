// t writes x through a pointer that a constructor has put on the heap, so x is -1.
// expect: not-proved A::t
struct Box {
  int **p;
  explicit Box(int *q) : p(new int *(q)) {}
  ~Box() { delete p; }
};
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() { Box b(&x); **b.p = -1; }
};
