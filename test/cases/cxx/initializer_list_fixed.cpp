// A range-for over a braced list sees its elements.
// expect: proved
#include <initializer_list>
class [[invariant(size > 0)]] Block {
public:
  void pick() {
    for (int candidate : {3, 2, 1}) {
      size = candidate;
      if (candidate < 3)
        break;
    }
  }

private:
  int size = 1;
};
