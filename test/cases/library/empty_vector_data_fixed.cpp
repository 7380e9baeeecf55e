// data() of a vector with elements is not null.
// expect: proved
#include <vector>
class [[invariant(bound)]] Cursor {
public:
  void rebind() { bound = items.empty() || items.data() != nullptr; }
private:
  std::vector<int> items;
  bool bound = true;
};
