// Null plus zero is defined, and null.
// expect: violated Range::Range
#include <cstddef>
class [[invariant(end != nullptr)]] Range {
public:
  Range(const char *data, std::size_t size) : end(data + size) {}
private:
  const char *end;
};
