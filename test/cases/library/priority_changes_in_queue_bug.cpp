// Changing what a priority queue's comparator reads must not make the rest of the routine unreachable.
// expect: not-proved Search::run
#include <queue>
#include <vector>

class [[invariant(state >= 0)]] Search {
public:
  void run() {
    int distance[2] = {1, 2};
    auto nearer = [&](int a, int b) { return distance[a] < distance[b]; };
    std::priority_queue<int, std::vector<int>, decltype(nearer)> open(nearer);
    open.push(0);
    open.push(1);
    distance[0] = 5;
    state = -1 - open.top();
  }
private:
  int state = 0;
};
