// A scan may end before it has read through its pointer, which may be null.
// expect: not-proved Token::scan
class [[invariant(length == 0 || start != nullptr)]] Token {
public:
  void scan(char *p, int *lines) {
    char *first = p;
    for (; *lines < 9 && *p; ++p) {
      if (*p == ';') { start = first; length = 1; return; }
      *lines += 1;
    }
    start = first; length = 1;
  }
private:
  char *start = nullptr;
  int length = 0;
};
