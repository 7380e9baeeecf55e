// Deleting through a base runs the subclass's operator delete.
// expect: not-proved g
int live = 1;
struct A {
  virtual ~A() = default;
};
struct D : A {
  static void operator delete(void *p) {
    live = -1;
    ::operator delete(p);
  }
};
[[post(r : r > 0)]] int g() {
  A *a = new D;
  live = 1;
  delete a;
  return live;
}
