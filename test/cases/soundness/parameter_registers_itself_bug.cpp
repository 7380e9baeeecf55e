// A parameter has registered itself, and a callback finds it broken.
// expect: violated C::f
class C; C *current; int seen = 1;
class [[invariant(n > 0)]] C {
  int n = 1;
public:
  C() { current = this; }
  C(const C &) = delete;
  ~C() { current = nullptr; }
  [[post(r: r > 0)]] int get() const { return n + 0; }
  static void f(C c, void (*k)()) { c.n = 0; k(); c.n = 1; }
};
void look() { if (current) seen = current->get(); }
void run(void (*k)()) { C::f(C(), k); }
