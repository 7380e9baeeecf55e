// With a position in range, compare, copy and to_ullong do not throw.
// expect: proved
#include <bitset>
#include <string>

class [[invariant(!busy)]] Lexer {
public:
  [[pre(at <= s.size())]]
  bool step(const std::string &s, std::size_t at) {
    busy = true;
    char two[2];
    s.copy(two, 2, at);
    bool found = s.compare(at, 2, "//") == 0;
    busy = false;
    return found;
  }
  unsigned long long low() {
    busy = true;
    std::bitset<70> wide;
    wide.set(3);
    unsigned long long n = wide.to_ullong();
    busy = false;
    return n;
  }
private:
  bool busy = false;
};
