// Placement new through a void pointer changes the class of an object.
// expect: not-proved g
#include <new>
struct A {
  virtual int f() { return 1; }
};
struct D : A {
  int f() override { return -1; }
};
[[post(r : r > 0)]] int g() {
  A *a = new A;
  void *p = a;
  a->~A();
  A *b = new (p) D;
  return b->f();
}
