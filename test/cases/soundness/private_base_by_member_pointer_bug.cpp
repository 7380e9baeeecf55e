// A private base's routine is called through a pointer to a member, and breaks the subclass's clause.
// expect: violated B::set
struct B { void set(int v) { n = v; } protected: int n = 1; };
class [[invariant(n > 0)]] D : B {
public:
  void go() { void (B::*m)(int) = &B::set; (this->*m)(-1); }
  int get() const { return n; }
};
