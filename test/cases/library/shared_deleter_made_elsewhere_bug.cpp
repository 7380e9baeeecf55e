// A function that meets no annotated class gives a shared_ptr a deleter that calls out.
// expect: undecided Stock::finish
#include <memory>

extern void (*hook)();
std::shared_ptr<int> token;
void arm() { token = {nullptr, [](int *) { hook(); }}; }

class [[invariant(left > 0)]] Stock {
public:
  void finish() {
    left = 0;
    token = nullptr;
    left = 1;
  }

private:
  int left = 1;
};
