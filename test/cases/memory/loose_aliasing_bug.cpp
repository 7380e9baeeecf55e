// Without strict aliasing, pointers of any two types may meet.
// expect: not-proved scalars
// expect: not-proved records
// expect: not-proved Level::set
// flags: -- -fno-strict-aliasing
struct A { int x; };
struct B { float y; };
[[post(r: r == 1)]] int scalars(int &n, float *f) { n = 1; *f = 2; return n; }
[[post(r: r == 1)]] int records(A *a, B *b) { a->x = 1; b->y = 2; return a->x; }
class [[invariant(level >= 0)]] Level {
public:
  void set(float *f) { *f = -1; }
  int level = 0;
};
