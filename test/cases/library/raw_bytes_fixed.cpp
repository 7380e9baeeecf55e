// memmove shifts the terminator too.
// expect: proved

#include <cstring>

class [[invariant(used < sizeof text && text[used] == 0)]] Line {
public:
  Line() { std::memset(text, 0, sizeof text); }
  void skip(unsigned count) {
    if (count > used) return;
    used -= count;
    std::memmove(text, text + count, used + 1);
  }

private:
  char text[16];
  unsigned used = 0;
};
