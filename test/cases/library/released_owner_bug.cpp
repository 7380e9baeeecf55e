// The owner is given away while the flag stays set.
// expect: violated Slot::take

#include <atomic>
#include <memory>

class [[invariant(full.load() == (item != nullptr))]] Slot {
public:
  void put(int value) {
    item = std::make_unique<int>(value);
    full = true;
  }
  std::shared_ptr<int> take() {
    return std::move(item);
  }

private:
  std::unique_ptr<int> item;
  std::atomic<bool> full{false};
};
