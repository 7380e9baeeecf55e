// A pointer that is not null stays so.
// expect: proved
#include <cstddef>
class [[invariant(end != nullptr)]] Range {
public:
  [[pre(data != nullptr)]] Range(const char *data, std::size_t size) : end(data + size) {}
private:
  const char *end;
};
