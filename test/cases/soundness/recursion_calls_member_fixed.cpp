// A recursive helper that goes through a member's routines leaves it consistent.
// expect: proved
#include <vector>
class [[invariant(total <= 100)]] Tally {
public:
  void add() {
    if (total < 100)
      ++total;
  }

private:
  int total = 0;
};

class [[invariant(runs >= 0)]] Walker {
public:
  void run(int depth) {
    runs = 1;
    walk(depth);
  }

private:
  void walk(int k) {
    tally.add();
    history.push_back(tally);
    if (k > 0)
      walk(k - 1);
  }
  Tally tally;
  std::vector<Tally> history;
  int runs = 0;
};
