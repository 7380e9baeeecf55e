// A helper throws the exception again, and changes it.
// expect: not-proved g
struct E {
  int c;
};
static void fix() {
  try {
    throw;
  } catch (E &e) {
    e.c = -1;
  }
}
[[post(r : r > 0)]] int g() {
  try {
    throw E{1};
  } catch (const E &e) {
    fix();
    return e.c;
  }
}
