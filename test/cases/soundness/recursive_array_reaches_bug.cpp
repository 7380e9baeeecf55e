// A recursive routine walks an array and reaches an element that is open.
// expect: not-proved A::f
class [[invariant(x >= 0)]] A { public: static void all(A *a, int n) { if (n > 0) { a->g(); all(a + 1, n - 1); } } static void f(A *a) { a[3].x = -1; all(a, 5); a[3].x = 0; } void g() const {} private: int x = 0; };
