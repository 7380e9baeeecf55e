// Pointers that become views at the end of a round are written through in the next.
// expect: not-proved twice
// expect: not-proved often
// expect: not-proved each
[[post(r: r == 0)]] int twice() {
  unsigned char spare = 0, *at = &spare;
  int word = 0, other = 0;
  for (int round = 0; round < 2; ++round) {
    *at = 1;
    at = reinterpret_cast<unsigned char *>(&word);
  }
  return word;
}
[[post(r: r == 0)]] int often(int rounds) {
  unsigned char spare = 0, *at = &spare;
  short word = 0, other = 0;
  for (int round = 0; round < rounds; ++round) {
    *at = 1;
    at = reinterpret_cast<unsigned char *>(&word);
  }
  return word;
}
[[post(r: r == 0)]] int each(unsigned count) {
  long words[8] = {}, others[8] = {};
  auto *bytes = reinterpret_cast<unsigned char *>(words);
  for (unsigned i = 0; i < count && i < 64; ++i)
    bytes[i] = 1;
  return words[1] != 0;
}
