// A handler changes the exception before it throws it on.
// expect: not-proved code
struct Refusal { int code; };
[[post(r: r == 5)]] int code() {
  try {
    try { throw Refusal{5}; } catch (Refusal &e) { e.code = 6; throw; }
  } catch (const Refusal &e) { return e.code; }
}
