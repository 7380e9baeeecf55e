// memmove shifts one byte too few, so the terminator is left behind.
// expect: violated Line::skip

#include <cstring>

class [[invariant(used < sizeof text && text[used] == 0)]] Line {
public:
  Line() { std::memset(text, 0, sizeof text); }
  void skip(unsigned count) {
    if (count > used) return;
    used -= count;
    std::memmove(text, text + count, used);
  }

private:
  char text[16];
  unsigned used = 0;
};
