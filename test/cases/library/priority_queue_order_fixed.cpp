// A priority queue keeps its order while nothing that its comparison reads changes.
// expect: proved
#include <queue>
#include <vector>

struct Event {
  int time;
  Event *cause;
  bool operator<(const Event &o) const { return time < o.time; }
};
struct Agenda {
  [[post(events.top().time >= time)]]
  void add(int time) { events.push({time, nullptr}); }
  std::priority_queue<Event> events;
};

struct Search {
  [[post(r: r == 1)]]
  int farthest() const {
    int distance[2] = {1, 2};
    auto nearer = [&](int a, int b) { return distance[a] < distance[b]; };
    std::priority_queue<int, std::vector<int>, decltype(nearer)> open(nearer);
    open.push(0);
    open.push(1);
    return open.top();
  }
};

struct Farther {
  bool operator()(const Event *a, const Event *b) const { return a->time > b->time; }
};
class [[invariant(waiting.size() == count)]] Waiting {
public:
  Waiting() = default;
  Waiting(const Waiting &) = delete;
  void add(Event *e) { waiting.push(e); count = waiting.size(); }
  void drop() { if (count) { waiting.pop(); --count; } }
private:
  std::priority_queue<Event *, std::vector<Event *>, Farther> waiting;
  unsigned long count = 0;
};
