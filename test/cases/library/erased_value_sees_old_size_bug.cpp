// The destructor of a map's element may see the size from before the erasure.
// expect: violated Registry::drop
#include <map>
#include <memory>

struct Handler {
  virtual ~Handler() = default;
};

class [[invariant(handlers.size() == count)]] Registry {
public:
  Registry() = default;
  Registry(const Registry &) = delete;
  void drop(int id) {
    auto found = handlers.find(id);
    if (found == handlers.end())
      return;
    --count;
    handlers.erase(found);
  }

private:
  std::map<int, std::unique_ptr<Handler>> handlers;
  std::size_t count = 0;
};
