// std::less puts exactly one of two pointers first, and agrees with the order in an array.
// expect: proved
#include <functional>
[[post(r: r)]] bool total() {
  int a = 0, b = 0;
  std::less<int *> before;
  return before(&a, &b) != before(&b, &a);
}
[[post(r: r)]] bool inArray() {
  int a[3] = {};
  return std::less<>()(&a[0], &a[2]);
}
