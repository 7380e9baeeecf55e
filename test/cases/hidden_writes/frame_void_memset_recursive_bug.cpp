// fill overwrites all of s, so s.b is -1 at the exit of t.
// expect: not-proved A::t
struct S { int a, b; };
static void fill(void *p, int n, int d) {
  if (d > 0) fill(p, n, d - 1);
  else __builtin_memset(p, 255, n);
}
class [[invariant(s.b >= 0)]] A {
  S s{};

public:
  int get() const { return s.b; }
  void t() { fill(&s, sizeof s, 1); }
};
