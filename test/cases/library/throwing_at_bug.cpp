// The count rises before a lookup that may throw.
// expect: violated Picks::pick

#include <array>
#include <queue>

class [[invariant(count == picked.size())]] Picks {
public:
  Picks() = default;
  Picks(const Picks &) = delete;
  void pick(unsigned index) {
    ++count;
    picked.push(options.at(index));
  }

private:
  std::array<int, 4> options{1, 2, 3, 4};
  std::queue<int> picked;
  unsigned long count = 0;
};
