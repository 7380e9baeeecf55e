// The constructor breaks its base's clause and throws, so the base's destructor starts on a broken object.
// expect: not-proved D::D
class [[invariant(x >= 0)]] Base {
public:
  ~Base() { used = x; }
  static inline int used;
protected:
  int x = 0;
};
class D : public Base {
public:
  D() { x = -1; throw 1; }
};
