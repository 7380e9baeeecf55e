// A project's own assert macros state preconditions.
// expect: proved
[[noreturn]] void fail(const char *);
struct Log {
  Log &operator<<(const char *);
};
struct Voidify {
  void operator&(const Log &);
};
template <class T> bool holds(const T &, const T &, const char *);
#define MY_ASSERT(c) do { if (!(c)) fail(#c); } while (0)
#define DCHECK(c) (c) ? (void)0 : Voidify() & Log()
#define DCHECK_LE(a, b) while (!holds(a, b, "<=")) Log()
#define DCHECK_GE(a, b) while (!holds(a, b, ">=")) Log()
class [[invariant(0 <= low && low <= high && high < 100)]] Range {
public:
  void set(int from, int to) {
    MY_ASSERT(from >= 0 && "negative");
    DCHECK(to < 100) << "too large";
    DCHECK_LE(from, to);
    low = from;
    high = to;
  }

private:
  int low = 0, high = 10;
};
