// An element is taken out of its map before its destructor calls out.
// expect: proved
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
    std::unique_ptr<Handler> last = std::move(found->second);
    --count;
    handlers.erase(found);
  }

private:
  std::map<int, std::unique_ptr<Handler>> handlers;
  std::size_t count = 0;
};
