// A helper keeps the invariant without its assert, so its caller need not meet that.
// expect: proved
#include <cassert>
class [[invariant(lines <= 9)]] Log {
public:
  void write(const char *text) {
    ++calls;
    append(text);
  }
private:
  void append(const char *text) {
    assert(text != nullptr);
    lines += lines < 9;
  }
  unsigned lines = 0, calls = 0;
};
