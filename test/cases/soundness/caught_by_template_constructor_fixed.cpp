// A trivial constructor makes the copy that a handler gets.
// expect: proved
struct E {
  int c = 1;
  E() = default;
  E(const E &) = default;
};
[[post(r : r > 0)]] int g() {
  try {
    throw E();
  } catch (E e) {
    return e.c;
  }
}
