// A caught reference is the thrown object, which stays as it is.
// expect: proved
struct E;
E *last;
struct E {
  int c = 1;
  E() { last = this; }
};
[[post(r : r > 0)]] int g() {
  try {
    throw E();
  } catch (const E &e) {
    return e.c;
  }
}
