// An assert under another name is a precondition, which a caller does not meet.
// expect: violated use
#include <cassert>
#define LIB_ASSERT assert
class [[invariant(level <= 9)]] Dial {
public:
  void set(int to) { LIB_ASSERT(to <= 9); level = to; }
private:
  int level = 0;
};
void use(Dial &dial) { dial.set(10); }
