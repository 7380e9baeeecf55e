// The asserts of a void function and its helpers are the clauses.
// expect: violated Range::shift
#include <cassert>
class [[invariant(check())]] Range {
public:
  void shift() {
    ++low;
  }

private:
  void check() const {
    assert(low >= 0);
    check_order();
  }
  void check_order() const { assert(low <= high); }
  int low = 0, high = 10;
};
