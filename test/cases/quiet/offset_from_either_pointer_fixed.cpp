// An offset from either of two pointers is not null.
// expect: proved
class [[invariant(!open || at != nullptr)]] Cursor {
public:
  void seek(char *given, long n, long back) {
    at = (given ? given : new char[64]) + n;
    at -= back;
    open = true;
  }
private:
  char *at = nullptr;
  bool open = false;
};
