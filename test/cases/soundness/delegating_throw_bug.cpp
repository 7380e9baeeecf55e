// A delegating constructor that throws runs the destructor, here on a broken object.
// expect: not-proved A::A
class [[invariant(x >= 0)]] A {
public:
  A() {}
  A(int) : A() { x = -1; throw 1; }
  ~A() { used = x; }
  static inline int used;
private:
  int x = 0;
};
