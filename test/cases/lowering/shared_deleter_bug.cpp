// The deleter of a shared_ptr may call back.
// expect: not-proved Stock::finish
// expect: not-proved Stock::borrow
// expect: not-proved Stock::lend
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
      token = nullptr;
      --left;
    }
  }
  void borrow(const std::shared_ptr<void> &given) {
    left = -1;
    { std::shared_ptr<void> held = given; }
    left = 0;
  }
  void lend() {
    static int slot;
    loan = std::shared_ptr<int>(&slot, [this](int *) { take(); });
  }

private:
  int left = 1;
  std::shared_ptr<void> token;
  std::shared_ptr<int> loan;
};
