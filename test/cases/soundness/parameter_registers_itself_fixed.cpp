// A parameter that has registered itself is whole at the callback.
// expect: proved
class C; C *current; int seen = 1;
class [[invariant(n > 0)]] C {
  int n = 1;
public:
  C() { current = this; }
  C(const C &) = delete;
  ~C() { current = nullptr; }
  [[post(r: r > 0)]] int get() const { return n + 0; }
  static void f(C c, void (*k)()) { c.n = 0; c.n = 1; k(); }
};
void look() { if (current) seen = current->get(); }
void run(void (*k)()) { C::f(C(), k); }
