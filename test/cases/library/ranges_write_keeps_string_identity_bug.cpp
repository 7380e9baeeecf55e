// A ranges algorithm that writes a string's characters changes which strings it equals.
// expect: not-proved Word::flip
#include <algorithm>
#include <string>

struct Word {
  [[pre(text == saved)]] [[post(text == saved)]]
  void flip() { std::ranges::reverse(text); }
  std::string text, saved;
};
