// Nobody proves the precondition of an operator that a library function may run.
// expect: not-proved fill
# 4 "feed.h" 1 3
template <class T> void feed(T &);
# 6 "size.cpp" 2
class [[invariant(n > 0)]] Size {
public:
  [[pre(k > 0)]] void operator<<(int k) { n = k; }
private:
  int n = 1;
};
void fill(Size &size) { feed(size); }
