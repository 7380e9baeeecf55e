// Making a shared_ptr from a unique_ptr or a raw pointer allocates its count.
// expect: not-proved Cache::share
// flags: --exceptions=all
#include <memory>

class [[invariant(!busy)]] Cache {
public:
  void share(std::unique_ptr<int> p) {
    busy = true;
    value = std::move(p);
    busy = false;
  }
private:
  std::shared_ptr<int> value;
  bool busy = false;
};
