// Another object's field is written through the pointer that it keeps to that field.
// expect: not-proved A::f
class [[invariant(x >= 0)]] A { public: A() : p(&x) {} A(const A &) = delete; static void f(A **o) { *(*o)->p = -1; } private: int x = 0; int *p; };
