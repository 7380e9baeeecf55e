// A function that does not return receives the object while it is broken.
// expect: not-proved A::f
class A;
[[noreturn]] void fail(A &);
class [[invariant(x >= 0)]] A {
public:
  void f(int v) { x = v; if (v < 0) fail(*this); }
private:
  int x = 0;
};
