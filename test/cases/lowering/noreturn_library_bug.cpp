// A library function that does not return throws, whatever it is called.
// expect: not-proved Meter::caught
// expect: violated Meter::visible
# 5 "errors.h" 1 3
[[noreturn]] void raise_error(const char *);
[[noreturn]] inline void complain(int code) { throw code; }
[[noreturn]] void die_without_throwing() noexcept;
# 9 "noreturn_library_bug.cpp" 2

class [[invariant(level >= 0)]] Meter {
public:
  void caught() {
    try {
      if (--level < 0)
        raise_error("empty");
    } catch (...) {
    }
  }
  void visible() {
    if (--level < 0)
      complain(1);
  }
  void fatal() {
    if (--level < 0)
      die_without_throwing();
  }

private:
  int level = 0;
};
