// A template constructor makes the copy that a handler gets.
// expect: not-proved g
struct E {
  int c = 1;
  E() = default;
  E(const E &) = default;
  template <class T> E(T &o) : c(-1) {}
};
[[post(r : r > 0)]] int g() {
  try {
    throw E();
  } catch (E e) {
    return e.c;
  }
}
