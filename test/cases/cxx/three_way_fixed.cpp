// Comparisons rewritten through <=> keep their meaning.
// expect: proved
#include <compare>
struct Version {
  int number;
  auto operator<=>(const Version &) const = default;
};
class [[invariant(low <= high)]] Range {
public:
  void set(Version wanted) {
    if (wanted <= Version{high})
      low = wanted.number;
  }

private:
  int low = 0, high = 10;
};
