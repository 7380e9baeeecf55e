// t writes x through a pointer that a helper has put in a new object, so x is -1.
// expect: not-proved A::t
struct Box { int *p; };
static Box *box(int *p) { return new Box{p}; }
class [[invariant(x >= 0)]] A {
  int x = 0;

public:
  int get() const { return x; }
  void t() {
    Box *b = box(&x);
    *b->p = -1;
    delete b;
  }
};
