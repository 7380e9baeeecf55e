// The result holds writable pointers to the field in an array.
// expect: not-proved A::refs
struct Refs { int *p[2]; };
class [[invariant(x >= 0)]] A {
public:
  Refs refs() { return {{&x, &x}}; }
private:
  int x = 0;
};
