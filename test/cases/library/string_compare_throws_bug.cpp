// A string's compare throws when the position is past its end.
// expect: not-proved Lexer::step
#include <string>

class [[invariant(!busy)]] Lexer {
public:
  bool step(const std::string &s, std::size_t at) {
    busy = true;
    bool found = s.compare(at, 2, "//") == 0;
    busy = false;
    return found;
  }
private:
  bool busy = false;
};
