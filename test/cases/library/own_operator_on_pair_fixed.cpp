// std::min picks the pair that the program's own < puts first.
// expect: proved
#include <algorithm>
#include <utility>
struct Job { int id; bool operator<(const Job &o) const { return id < o.id; } };
using Timed = std::pair<Job, int>;
inline bool operator<(const Timed &a, const Timed &b) { return a.second < b.second; }
class [[invariant(job == 2)]] Planner {
public:
  void choose() {
    Timed a{Job{1}, 9}, b{Job{2}, 3};
    job = std::min(a, b).first.id;
  }
private:
  int job = 2;
};
