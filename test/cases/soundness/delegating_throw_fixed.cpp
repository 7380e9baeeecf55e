// A delegating constructor throws with the object intact.
// expect: proved
class [[invariant(x >= 0)]] A {
public:
  A() {}
  A(int) : A() { x = 1; throw 1; }
  ~A() { used = x; }
  static inline int used;
private:
  int x = 0;
};
