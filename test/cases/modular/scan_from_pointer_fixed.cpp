// A scan that has read through a pointer did not start at null.
// expect: proved
class [[invariant(length == 0 || start != nullptr)]] Token {
public:
  void scan(char *p, int *lines) {
    char *first = p;
    for (; *p; ++p) {
      if (*p == ';') { start = first; length = 1; return; }
      *lines += 1;
    }
  }
private:
  char *start = nullptr;
  int length = 0;
};
