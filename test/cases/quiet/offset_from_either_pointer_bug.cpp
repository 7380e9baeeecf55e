// One of two pointers is null, and so is its offset of zero.
// expect: violated Cursor::seek
class [[invariant(!open || at != nullptr)]] Cursor {
public:
  void seek(char *given, long n, long back) {
    at = (n ? new char[64] : given) + n;
    at -= back;
    open = true;
  }
private:
  char *at = nullptr;
  bool open = false;
};
