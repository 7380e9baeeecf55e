// Without strict aliasing, a pointer still cannot reach a local or a private field.
// expect: proved
// flags: -- -fno-strict-aliasing
struct A { int x; };
struct B { float y; };
[[post(r: r == 1)]] int scalars(float *f) { int n = 1; *f = 2; return n; }
[[post(r: r == 1)]] int records(A *a, B b[1]) { b->y = 2; a->x = 1; return a->x; }
class [[invariant(level >= 0)]] Level {
public:
  void set(float *f) { *f = -1; }
private:
  int level = 0;
};
