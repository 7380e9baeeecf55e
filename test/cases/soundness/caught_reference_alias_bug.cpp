// A caught reference is the thrown object, which another pointer leads to.
// expect: violated g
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
    last->c = -1;
    return e.c;
  }
}
