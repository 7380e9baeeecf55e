// A handler sees the value that was thrown.
// expect: proved
struct Refusal { int code; };
static void refuse(bool late) {
  if (late) throw Refusal{6};
  throw Refusal{5};
}
[[post(r: r >= 5)]] int code(bool late) {
  try { refuse(late); } catch (const Refusal &e) { return e.code; }
  return 0;
}
[[post(r: r == 3)]] int number() {
  try { throw 3; } catch (int n) { return n; }
}
