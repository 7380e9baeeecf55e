// The wrong side of the partition is erased.
// expect: violated Lives::age
// expect: violated Lives::keep_order

#include <algorithm>
#include <vector>

inline bool alive(int life) { return life > 0; }

class [[invariant(std::ranges::all_of(lives, alive))]] Lives {
public:
  void age(int life) {
    lives.push_back(life);
    auto dead = std::partition(lives.begin(), lives.end(), alive);
    lives.erase(lives.begin(), dead);
  }
  void keep_order(int life) {
    lives.push_back(life);
    auto dead = std::ranges::stable_partition(lives, alive);
    lives.erase(dead.end(), lives.end());
  }

private:
  std::vector<int> lives;
};
