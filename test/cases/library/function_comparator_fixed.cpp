// A function that is passed to an algorithm is called directly.
// expect: proved

#include <algorithm>
#include <vector>

struct Event {
  int time;
};
inline bool later(const Event &a, const Event &b) { return a.time > b.time; }

class [[invariant(std::is_sorted(events.begin(), events.end(), earlier))]] Agenda {
public:
  void add(Event event) {
    events.insert(std::ranges::lower_bound(events, event, &earlier), event);
  }
  void drop() {
    if (!events.empty())
      events.erase(events.begin());
  }
  void first(unsigned i) {
    if (i < events.size())
      events.insert(events.begin(), Event{std::min(events.front().time, events[i].time)});
  }

private:
  std::vector<Event> events;

  static bool earlier(const Event &a, const Event &b) { return a.time < b.time; }
};
