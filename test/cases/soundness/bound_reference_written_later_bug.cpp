// Calling the result of std::bind writes through the reference that was bound.
// expect: not-proved Counter::run
#include <functional>

class [[invariant(level >= 0)]] Counter {
public:
  void run() {
    int next = 0;
    auto lower = std::bind([](int &x) { --x; }, std::ref(next));
    next = 0;
    lower();
    level = next;
  }
private:
  int level = 0;
};
