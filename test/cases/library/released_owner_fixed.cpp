// The flag is cleared with the owner.
// expect: proved

#include <atomic>
#include <memory>

class [[invariant(full.load() == (item != nullptr))]] Slot {
public:
  void put(int value) {
    item = std::make_unique<int>(value);
    full = true;
  }
  std::shared_ptr<int> take() {
    full.store(false);
    return std::move(item);
  }

private:
  std::unique_ptr<int> item;
  std::atomic<bool> full{false};
};
