// A choice between vectors evaluates both sides.
// expect: not-proved C::f
typedef int v4 __attribute__((vector_size(16)));
class [[invariant(n >= 0)]] C {
public:
  void f(v4 m, v4 a) {
    n = 1;
    v4 r = m ? (--n, a) : (--n, a);
    (void)r;
  }
  int get() const { return n; }

private:
  int n = 0;
};
