// The private base's routine keeps the subclass's clause.
// expect: proved
struct B { void set(int v) { n = v > 0 ? v : 1; } protected: int n = 1; };
class [[invariant(n > 0)]] D : B {
public:
  void go() { void (B::*m)(int) = &B::set; (this->*m)(-1); }
  int get() const { return n; }
};
