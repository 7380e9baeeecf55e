// Every element of an array parameter is consistent on entry, and each round keeps its own so.
// expect: proved
class [[invariant(a == b)]] A {
public:
  static void step(A *v, int n) {
    for (int i = 0; i < n; ++i) {
      ++v[i].a;
      ++v[i].b;
    }
  }
private:
  int a = 0, b = 0;
};
