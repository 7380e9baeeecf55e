// A handler matches its own type, and not another of the same width.
// expect: proved
long value;
[[post(r: r == 1)]] int pointer() {
  try { throw &value; } catch (long *) { return 1; } catch (...) { return 0; }
}
[[post(r: r == 0)]] int character() {
  try { throw U'a'; } catch (unsigned) { return 1; } catch (char32_t) { return 0; }
}
