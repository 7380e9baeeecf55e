// sgetn gives at most its count, and writes no more than that.
// expect: proved
#include <istream>
class [[invariant(filled >= 0 && filled <= 16 && block[16] == 0)]] Reader {
public:
  void refill(std::istream &in) { filled = in.rdbuf()->sgetn(block, 16); }
private:
  char block[17] = {};
  long filled = 0;
};
