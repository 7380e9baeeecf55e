// A library function may run an operator without a precondition.
// expect: proved
# 4 "feed.h" 1 3
template <class T> void feed(T &);
# 6 "size.cpp" 2
class [[invariant(n > 0)]] Size {
public:
  void operator<<(int k) { if (k > 0) n = k; }
private:
  int n = 1;
};
void fill(Size &size) { feed(size); }
