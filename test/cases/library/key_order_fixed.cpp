// The keys of a map or set are in order, whatever their type and direction.
// expect: proved
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

class [[invariant(bids.empty() || bids.begin()->first < ceiling)]] Bids {
public:
  void add(long price) {
    if (price < ceiling)
      ++bids[price];
  }
  void dropBest() {
    if (!bids.empty())
      bids.erase(bids.begin());
  }

private:
  std::map<long, int, std::greater<long>> bids;
  long ceiling = 100;
};

class [[invariant(due.empty() || due.begin()->first >= now)]] Timers {
public:
  void add(long when, int id) {
    if (when >= now)
      due.emplace(when, id);
  }
  void cancel(long when, int id) { due.erase({when, id}); }
  void fire() {
    if (due.empty())
      return;
    now = due.begin()->first;
    due.erase(due.begin());
  }

private:
  std::set<std::pair<long, int>> due;
  long now = 0;
};

class [[invariant(jobs.empty() || std::get<0>(*jobs.begin()) <= top)]] Jobs {
public:
  void add(int priority, int a, int b) {
    if (priority <= top)
      jobs.insert({priority, a, b});
  }
  void run() {
    if (jobs.empty())
      return;
    top = std::get<0>(*jobs.begin());
    jobs.erase(jobs.begin());
  }

private:
  std::set<std::tuple<int, int, int>, std::greater<>> jobs;
  int top = 9;
};

class [[invariant(names.empty() || *names.begin() >= last)]] Names {
public:
  Names() = default;
  Names(const Names &) = default;
  Names &operator=(const Names &) = delete;
  void add(const std::string &name) {
    if (name >= last)
      names.insert(name);
  }
  void next() {
    if (names.empty())
      return;
    last = *names.begin();
    names.erase(names.begin());
  }

private:
  std::set<std::string> names;
  std::string last;
};

[[pre(all.size() > 1)]] [[post(r: r)]] bool rises(const std::multiset<int> &all) {
  return *all.begin() <= *std::next(all.begin()) && *all.begin() <= *all.rbegin();
}
