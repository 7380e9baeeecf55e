// A shared_ptr is released when the state is sound, or its deleter is known to be harmless.
// expect: proved
#include <cstdio>
#include <memory>

class [[invariant(left >= 0)]] Stock {
public:
  void hold(std::shared_ptr<void> t) { token = std::move(t); }
  void take() {
    if (left > 0)
      --left;
  }
  void finish() {
    if (left > 0) {
      --left;
      token = nullptr;
    }
  }
  void borrow(const std::shared_ptr<void> &given) {
    left = -1;
    { std::shared_ptr<void> held = std::make_shared<int>(1); }
    left = 0;
  }
  void lend() {
    static int slot;
    loan = std::shared_ptr<int>(&slot, [](int *) {});
  }

private:
  int left = 1;
  std::shared_ptr<void> token;
  std::shared_ptr<int> loan;
};
