// The search looks one element past those in use.
// expect: violated Shelf::has
// flags: --safety=bounds

#include <vector>

class [[invariant(used <= slots.size())]] Shelf {
public:
  Shelf(const Shelf &) = delete;
  bool has(int wanted) const {
    for (std::size_t i = 0; i <= used; ++i)
      if (slots[i] == wanted) return true;
    return false;
  }

private:
  std::vector<int> slots;
  std::size_t used = 0;
};
