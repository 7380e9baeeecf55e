// Of two exceptions that reach a handler, one has another value.
// expect: violated code
// expect: violated number
struct Refusal { int code; };
static void refuse(bool late) {
  if (late) throw Refusal{4};
  throw Refusal{5};
}
[[post(r: r >= 5)]] int code(bool late) {
  try { refuse(late); } catch (const Refusal &e) { return e.code; }
  return 0;
}
[[post(r: r == 4)]] int number() {
  try { throw 3; } catch (int n) { return n; }
}
