// The lookup that may throw comes first.
// expect: proved

#include <array>
#include <queue>

class [[invariant(count == picked.size())]] Picks {
public:
  Picks() = default;
  Picks(const Picks &) = delete;
  void pick(unsigned index) {
    picked.push(options.at(index));
    ++count;
  }

private:
  std::array<int, 4> options{1, 2, 3, 4};
  std::queue<int> picked;
  unsigned long count = 0;
};
