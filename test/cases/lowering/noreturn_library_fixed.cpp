// The state is sound wherever a library function that does not return may throw.
// expect: proved
# 4 "errors.h" 1 3
[[noreturn]] void raise_error(const char *);
[[noreturn]] inline void complain(int code) { throw code; }
[[noreturn]] void die_without_throwing() noexcept;
# 8 "noreturn_library_fixed.cpp" 2

class [[invariant(level >= 0)]] Meter {
public:
  void caught() {
    try {
      if (level == 0)
        raise_error("empty");
    } catch (...) {
    }
  }
  void visible() {
    if (level == 0)
      complain(1);
  }
  void fatal() {
    if (--level < 0)
      die_without_throwing();
  }

private:
  int level = 0;
};
