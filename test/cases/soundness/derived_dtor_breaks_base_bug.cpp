// The subclass's destructor breaks the base's clause before the base's destructor starts.
// expect: not-proved D::~D
class [[invariant(x >= 0)]] Base {
public:
  ~Base() { used = x; }
  static inline int used;
protected:
  int x = 0;
};
class D : public Base {
public:
  ~D() { x = -1; }
};
