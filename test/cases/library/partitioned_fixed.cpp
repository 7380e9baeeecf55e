// Partitioning puts the live elements first.
// expect: proved

#include <algorithm>
#include <vector>

inline bool alive(int life) { return life > 0; }

class [[invariant(std::ranges::all_of(lives, alive))]] Lives {
public:
  void age(int life) {
    lives.push_back(life);
    auto dead = std::partition(lives.begin(), lives.end(), alive);
    lives.erase(dead, lives.end());
  }
  void keep_order(int life) {
    lives.push_back(life);
    auto dead = std::ranges::stable_partition(lives, alive);
    lives.erase(dead.begin(), lives.end());
  }

private:
  std::vector<int> lives;
};
