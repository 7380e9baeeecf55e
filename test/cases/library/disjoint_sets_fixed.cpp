// A task moves from one set to the other.
// expect: proved

#include <algorithm>
#include <set>

class [[invariant(std::ranges::none_of(waiting, [this](int id) { return running.contains(id); }))]] Tasks {
public:
  void add(int id) {
    if (!running.contains(id)) waiting.insert(id);
  }
  void start() {
    if (waiting.empty()) return;
    running.insert(*waiting.begin());
    waiting.erase(waiting.begin());
  }
  void finish(int id) { running.erase(id); }

private:
  std::set<int> waiting, running;
};
