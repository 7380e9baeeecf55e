// A comparator that calls out runs while all is consistent.
// expect: proved

#include <set>

struct Judge {
  virtual bool prefers(int a, int b) const = 0;
};

struct ByJudge {
  const Judge *judge;
  bool operator()(int a, int b) const { return judge->prefers(a, b); }
};

class [[invariant(busy == 0)]] Ranking {
public:
  explicit Ranking(const Judge &judge) : entries(ByJudge{&judge}) {}
  Ranking(const Ranking &) = delete;
  bool has(int entry) {
    bool found = entries.contains(entry);
    busy = 0;
    return found;
  }

private:
  std::set<int, ByJudge> entries;
  int busy = 0;
};
