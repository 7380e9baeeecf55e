// A handler for another type of the same width does not match.
// expect: not-proved pointer
// expect: violated character
long value;
[[post(r: r == 1)]] int pointer() {
  try { throw &value; } catch (long long *) { return 1; } catch (...) { return 0; }
}
[[post(r: r == 1)]] int character() {
  try { throw U'a'; } catch (unsigned) { return 1; } catch (char32_t) { return 0; }
}
