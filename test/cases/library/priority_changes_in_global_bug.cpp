// A comparator without members can still read priorities that change.
// expect: not-proved Search::run
#include <queue>
#include <vector>

int distance[2];
struct Nearer {
  bool operator()(int a, int b) const { return distance[a] < distance[b]; }
};
class [[invariant(state >= 0)]] Search {
public:
  void run() {
    std::priority_queue<int, std::vector<int>, Nearer> open;
    distance[0] = 1;
    distance[1] = 2;
    open.push(0);
    open.push(1);
    distance[0] = 5;
    state = -1 - open.top();
  }
private:
  int state = 0;
};
