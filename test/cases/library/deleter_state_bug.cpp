// The length that a deleter keeps is less than the count.
// expect: violated Pool::grow
#include <memory>
struct Sized {
  int length = 0;
  void operator()(int *p) const { delete[] p; }
};
class [[invariant(used <= cells.get_deleter().length)]] Pool {
public:
  Pool() : cells(nullptr, Sized{}) {}
  Pool(Pool &&) = delete;
  void grow(int n) {
    if (n >= used)
      cells = std::unique_ptr<int[], Sized>(new int[n], Sized{n - 1});
  }
  void take() { used += used < cells.get_deleter().length; }
private:
  std::unique_ptr<int[], Sized> cells;
  int used = 0;
};
