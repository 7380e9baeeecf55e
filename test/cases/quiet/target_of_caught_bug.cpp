// A caught exception may be of a subclass, so its virtual call has no known target.
// expect: not-proved code
struct Error { virtual int code() const { return 1; } };
struct Late : Error { int code() const override { return 2; } };
[[post(r: r == 1)]] int code() {
  try { throw Late(); } catch (const Error &error) { return error.code(); }
}
