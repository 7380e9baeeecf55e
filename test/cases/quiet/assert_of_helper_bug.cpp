// A helper needs its assert, and its caller does not meet it.
// expect: violated Log::write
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
    lines += text ? lines < 9 : 1;
  }
  unsigned lines = 0, calls = 0;
};
